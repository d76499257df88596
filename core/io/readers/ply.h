#pragma once

#include "geometry/mesh/mesh.h"
#include "io/readers/mesh_source.h"

namespace arcmend {

bool is_ply(std::string_view bytes);

/// Of its most numerous element, by the header.
std::size_t records_in_ply(const MeshSource& source);

/// ASCII or binary of either byte order; polygons become triangles, and other properties are skipped.
/// Throws InputError for a truncated or damaged file.
Mesh read_ply(const MeshSource& source);

std::string binary_ply(const Mesh& mesh);

}  // namespace arcmend
