#pragma once

#include <filesystem>
#include <optional>

#include "base/progress.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

enum class CadFormat { Step, Iges };

/// Recognises STEP or IGES from the first bytes of a file. Returns nothing for any other file.
std::optional<CadFormat> cad_format_of(std::string_view bytes);

/// Meshes a STEP or IGES file, in millimetres. The program arcmend-cad, in the same folder as this one, does
/// the work, because OpenCASCADE can crash on a damaged file and loading it would slow every start. Throws
/// InputError if that program is missing or fails.
Mesh read_cad(const std::filesystem::path& path, CadFormat format, const Progress& progress);

}  // namespace arcmend
