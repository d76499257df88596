#pragma once

#include "io/readers/mesh_source.h"
#include "io/scan.h"

namespace arcmend {

/// Whether the first word, after any comments, is OFF or a variant such as COFF or NOFF.
bool is_off(std::string_view text);

/// Reads a text OFF file. Polygons become triangles, a cloud keeps its normals, and colours are skipped.
/// Throws InputError for a truncated or damaged file, and for binary or four-dimensional OFF.
/// \pre `is_off` holds.
Scan read_off(const MeshSource& source);

}  // namespace arcmend
