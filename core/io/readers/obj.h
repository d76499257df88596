#pragma once

#include "geometry/mesh/mesh.h"
#include "io/readers/mesh_source.h"

namespace arcmend {

bool is_obj(std::string_view text);

/// Vertices and faces; the rest is skipped. Throws InputError. Not through tinyobjloader, which reads a
/// damaged number or a decimal comma as some other number without a word.
Mesh read_obj(const MeshSource& source);

}  // namespace arcmend
