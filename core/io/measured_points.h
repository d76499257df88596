#pragma once

#include <string>
#include <vector>

#include "base/vec.h"

namespace arcmend {

/// The X and Y of each row of a sheet: the columns under those headings, or else the first two of two or
/// three. Throws InputError.
std::vector<Vec2> parse_measured_points(std::string_view bytes, const std::string& name);

}  // namespace arcmend
