#pragma once

#include "cad/outcome.h"

namespace arcmend {

/// Reads a 3MF, glTF or GLB file, and places each of its meshes as the file says. A scene with no triangles
/// gives its points. No file outside the file's own folder is opened. Throws InputError if the file cannot be
/// read. It may crash on a damaged file, so only arcmend-cad calls it.
CadOutcome read_scene(const std::filesystem::path& path, CadFormat format);

}  // namespace arcmend
