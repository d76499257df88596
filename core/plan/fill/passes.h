#pragma once

#include "plan/fill/pattern.h"

namespace arcmend {

/// Raster, zigzag or serpentine from edge to edge of `core`, the connected area in which the wire may run.
Tracks parallel_passes(const Region& core, Pattern pattern, const FillSpec& spec);

}  // namespace arcmend
