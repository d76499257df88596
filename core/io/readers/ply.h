#pragma once

#include "io/readers/mesh_source.h"
#include "io/scan.h"

namespace arcmend {

/// Whether the first word is "ply".
bool is_ply(std::string_view bytes);

/// The largest count of any element in the header. Throws InputError if the header is truncated or damaged.
std::size_t records_in_ply(const MeshSource& source);

/// Reads ASCII PLY, or binary PLY of either byte order. Polygons and strips become triangles. A cloud keeps
/// its normals, and other properties are skipped. Throws InputError for a truncated or damaged file.
Scan read_ply(const MeshSource& source);

/// The mesh as little-endian PLY, with coordinates in double precision.
std::string binary_ply(const Mesh& mesh);

}  // namespace arcmend
