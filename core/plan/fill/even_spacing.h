#pragma once

#include "plan/fill/pattern.h"

namespace arcmend {

/// Moves each track sideways towards the middle of the space between its neighbours. Where rings from two
/// sides meet, this spreads out what would be a gap or a ridge. Tracks on the outline of `core` do not move,
/// and no track leaves it.
/// \pre `pitch > 0`.
Tracks evenly_spaced(const Tracks& tracks, const Region& core, double pitch);

}  // namespace arcmend
