#pragma once

#include "io/readers/cad.h"

namespace arcmend {

/// Every face of the file as triangles, in millimetres, within 0.02 mm (more on parts over a metre).
/// Nothing if the file is damaged or has no faces. It may crash on a damaged file.
std::optional<Mesh> tessellate(const std::filesystem::path& path, CadFormat format);

}  // namespace arcmend
