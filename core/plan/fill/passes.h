#pragma once

#include "plan/fill/pattern.h"

namespace arcmend {

/// Parallel passes from edge to edge of `core`, the connected area in which the wire may run. A core that is
/// too thin for them gets single passes along its middle.
/// \pre The pattern is raster, zigzag or serpentine.
Tracks parallel_passes(const Region& core, Pattern pattern, const FillSpec& spec);

}  // namespace arcmend
