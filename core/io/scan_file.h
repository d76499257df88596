#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "base/progress.h"
#include "io/scan.h"

namespace arcmend {

/// Reads STL, PLY, OBJ, OFF, PCD, PTX, LAS, a height map or a point list. The format is recognised from the
/// contents; `name` is for messages. Throws InputError for an unknown format or a damaged file.
Scan parse_scan(std::string_view bytes, const std::string& name, const Progress& progress = {});

/// Reads a file in any format of `parse_scan`, or in STEP, IGES, 3MF or glTF. Throws InputError, also if the
/// file is missing or too large.
Scan read_scan(const std::filesystem::path& path, const Progress& progress = {});

/// Writes binary PLY if the name ends in .ply, and otherwise binary STL. Throws InputError if it cannot.
void write_mesh(const std::filesystem::path& path, const Mesh& mesh);

}  // namespace arcmend
