#pragma once

#include "cad/outcome.h"

namespace arcmend {

/// Converts every face of a STEP or IGES file to triangles, within 0.02 mm (more on parts over a metre). The
/// loose faces of an IGES file are sewn first. Throws InputError if the file cannot be read. It may crash on
/// a damaged file, so only arcmend-cad calls it.
CadOutcome tessellate(const std::filesystem::path& path, CadFormat format);

}  // namespace arcmend
