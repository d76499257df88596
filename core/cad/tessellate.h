#pragma once

#include "io/readers/cad.h"

namespace arcmend {

/// Converts every face of the file to triangles, in millimetres, within 0.02 mm (more on parts over a metre).
/// Returns nothing if the file is damaged or has no faces. Throws InputError if it cannot be read. It may
/// crash on a damaged file, so only arcmend-cad calls it.
std::optional<Mesh> tessellate(const std::filesystem::path& path, CadFormat format);

}  // namespace arcmend
