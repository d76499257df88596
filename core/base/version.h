#pragma once

#include <string_view>

namespace arcmend {

std::string_view version();

}  // namespace arcmend
