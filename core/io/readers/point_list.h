#pragma once

#include "io/readers/mesh_source.h"
#include "io/scan.h"

namespace arcmend {

/// Whether one of the first lines has three or more numbers.
bool is_point_list(std::string_view text);

/// Reads XYZ, ASC, PTS, CSV or TXT: one point on each line, with any separator and either decimal mark. A
/// heading may name the columns x, y and z, and their unit. Otherwise they are the first three columns, after
/// any point number. Throws InputError for a damaged file, or if commas could be either separators or decimal
/// marks.
Scan read_point_list(const MeshSource& source);

}  // namespace arcmend
