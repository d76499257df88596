#pragma once

#include "geometry/mesh/mesh.h"
#include "io/readers/mesh_source.h"

namespace arcmend {

/// Whether the size is just what the triangle count says. This settles it: many binary files begin "solid".
bool is_whole_binary_stl(std::string_view bytes);

/// Whether the first records hold believable coordinates, as those of a cut or padded file do.
bool resembles_binary_stl(std::string_view bytes);

bool is_ascii_stl(std::string_view text);

/// How many would be read from a file of this size that begins with `head`.
std::size_t triangles_in_binary_stl(std::string_view head, std::size_t file_size);

/// Both throw InputError for a truncated or damaged file.
Mesh read_binary_stl(const MeshSource& source);
Mesh read_ascii_stl(const MeshSource& source);

std::string binary_stl(const Mesh& mesh);

}  // namespace arcmend
