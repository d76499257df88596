#pragma once

#include "io/readers/mesh_source.h"
#include "io/scan.h"

namespace arcmend {

/// Whether the bytes begin with a PCD header.
bool is_pcd(std::string_view bytes);

/// The number of points that the header declares. Throws InputError if the header is truncated or damaged.
std::size_t points_in_pcd(const MeshSource& source);

/// Reads the Point Cloud Library's format: ASCII, binary or compressed, organised or not. Points that are not
/// numbers mark where the scanner saw nothing, and are dropped. Normals are kept, and so is a viewpoint that
/// is not the default. Throws InputError for a truncated or damaged file.
Scan read_pcd(const MeshSource& source);

}  // namespace arcmend
