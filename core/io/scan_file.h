#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "base/progress.h"
#include "io/scan.h"

namespace arcmend {

/// Reads STL, PLY, OBJ, PCD or a point list, told apart by content; `name` is for messages. Throws
/// InputError.
Scan parse_scan(std::string_view bytes, const std::string& name, const Progress& progress = {});

/// The same, and STEP and IGES too.
Scan read_scan(const std::filesystem::path& path, const Progress& progress = {});

/// Binary PLY if the name ends in .ply, otherwise binary STL.
void write_mesh(const std::filesystem::path& path, const Mesh& mesh);

}  // namespace arcmend
