#pragma once

#include "io/readers/mesh_source.h"

namespace arcmend {

/// Throws InputError if the bytes begin like E57, TIFF or a ZIP archive, which are not read. The message
/// names the format, and says what to export instead.
void refuse_other_formats(const MeshSource& source);

}  // namespace arcmend
