#pragma once

#include <filesystem>
#include <optional>

#include "base/progress.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

enum class CadFormat { Step, Iges };

std::optional<CadFormat> cad_format_of(std::string_view bytes);

/// Meshes a STEP or IGES file, in millimetres. The work is done by the program arcmend-cad, beside this one:
/// OpenCASCADE can crash on a damaged file, and loading it would slow every start. Throws InputError.
Mesh read_cad(const std::filesystem::path& path, CadFormat format, const Progress& progress);

}  // namespace arcmend
