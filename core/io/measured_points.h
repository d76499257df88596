#pragma once

#include <string>
#include <vector>

#include "base/vec.h"

namespace arcmend {

/// Reads X and Y from each row of a CSV file. They are the columns with those headings or, in a file of two
/// or three columns with no heading, the first two. Throws InputError, naming `name`, if a row cannot be
/// used.
std::vector<Vec2> parse_measured_points(std::string_view bytes, const std::string& name);

}  // namespace arcmend
