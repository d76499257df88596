#pragma once

#include "io/readers/mesh_source.h"
#include "io/scan.h"

namespace arcmend {

/// Whether the text begins like a PTX station: two counts on their own lines, and then a pose of four lines
/// of three numbers and a line of four.
bool is_ptx(std::string_view text);

/// Reads every station of a PTX file, and applies its matrix. A point at a station's own origin has no
/// reading. A single station gives the viewpoint. Throws InputError for a truncated or damaged file.
Scan read_ptx(const MeshSource& source);

}  // namespace arcmend
