#pragma once

#include "io/readers/mesh_source.h"
#include "io/scan.h"

namespace arcmend {

/// Whether one of the first lines has three or more numbers.
bool is_point_list(std::string_view text);

/// Reads XYZ, ASC, PTS, CSV or TXT: one point on each line, with any separator and either decimal mark. A
/// heading may name the columns, and their unit. Otherwise they are found from their values, with a warning
/// if that is a guess. A point with an empty coordinate has no reading. Throws InputError for a damaged file,
/// for ambiguous columns or commas, and for a grid of heights with no axes.
Scan read_point_list(const MeshSource& source);

}  // namespace arcmend
