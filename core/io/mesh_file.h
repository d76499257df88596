#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "base/progress.h"
#include "geometry/mesh.h"

namespace arcmend {

/// Reads a mesh whose format is told from its content; `name` is for messages. A PLY file may give vertices
/// and no triangles. Throws InputError.
Mesh parse_mesh(std::string_view bytes, const std::string& name, const Progress& progress = {});

Mesh read_mesh(const std::filesystem::path& path, const Progress& progress = {});

/// Binary PLY if the name ends in .ply, otherwise binary STL.
void write_mesh(const std::filesystem::path& path, const Mesh& mesh);

}  // namespace arcmend
