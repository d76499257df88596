#pragma once

#include <string>
#include <string_view>

#include "base/problem.h"

namespace arcmend {

/// The error for a URDF that cannot be used.
InputError urdf_refusal(const std::string& source, const Phrase& reason);

/// Checks that the text is XML of a robot whose links form one tree, and returns it in UTF-8 with only the
/// joints and the shapes. A link's visual shapes stand in if it has none for collisions. Throws InputError,
/// naming `source`. The parser that follows says little of such faults, and does not survive all of them.
std::string outline_of_urdf(std::string_view bytes, const std::string& source);

}  // namespace arcmend
