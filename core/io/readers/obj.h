#pragma once

#include "io/readers/mesh_source.h"
#include "io/scan.h"

namespace arcmend {

/// Whether there is an OBJ vertex line near the start of the text.
bool is_obj(std::string_view text);

/// Reads vertices, faces and the normals of a cloud, and skips everything else. Throws InputError for a
/// truncated or damaged file. It does not use tinyobjloader, which silently misreads a damaged number or a
/// decimal comma.
Scan read_obj(const MeshSource& source);

}  // namespace arcmend
