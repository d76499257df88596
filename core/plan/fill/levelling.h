#pragma once

#include "plan/fill/pattern.h"

namespace arcmend {

/// Moves each track a little towards the side on which the weld is lower, so that the pitch narrows over low
/// ground and widens over high. `shortfall` is `no_metal` where no height is required. No point leaves
/// `room`.
Tracks levelled(const Tracks& tracks, const HeightField& shortfall, const Mask& room, double pitch);

}  // namespace arcmend
