#pragma once

#include "geometry/mesh/mesh.h"
#include "io/readers/mesh_source.h"

namespace arcmend {

/// Whether the bytes begin with a PCD header.
bool is_pcd(std::string_view bytes);

/// The number of points that the header declares. Throws InputError if the header is truncated or damaged.
std::size_t points_in_pcd(const MeshSource& source);

/// Reads the Point Cloud Library's format: ASCII, binary or compressed, organised or not. Points that are not
/// numbers mark where the scanner saw nothing, and are dropped. Throws InputError for a truncated or damaged
/// file.
Mesh read_pcd(const MeshSource& source);

}  // namespace arcmend
