#pragma once

#include "io/readers/mesh_source.h"
#include "io/scan.h"

namespace arcmend {

/// Whether one of the first lines is three or more numbers.
bool is_point_list(std::string_view text);

/// XYZ, ASC, PTS, CSV or TXT: a point to a line, with any separator and either decimal mark. A heading may
/// name the columns x, y and z, and their unit; otherwise they are the first three, after any running number.
/// Throws InputError, also if commas could be either separators or decimal marks.
Scan read_point_list(const MeshSource& source);

}  // namespace arcmend
