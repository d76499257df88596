#pragma once

#include <string_view>

namespace arcmend {

/// ArcMend's version number, as set in the build.
std::string_view version();

}  // namespace arcmend
