#pragma once

#include "geometry/mesh/mesh.h"
#include "io/readers/mesh_source.h"

namespace arcmend {

bool is_pcd(std::string_view bytes);

/// By the header.
std::size_t points_in_pcd(const MeshSource& source);

/// The Point Cloud Library's format: ASCII, binary or compressed, organised or not. Points that are not
/// numbers, which mark where the scanner saw nothing, are dropped. Throws InputError.
Mesh read_pcd(const MeshSource& source);

}  // namespace arcmend
