#pragma once

#include "plan/fill/pattern.h"

namespace arcmend {

/// Eases each track sideways towards the middle of the room between its neighbours. Where rings from two
/// sides meet, this shares out what would be a gap or a ridge. Tracks on the outline of `core` stay, and no
/// track leaves it.
Tracks evenly_spaced(const Tracks& tracks, const Region& core, double pitch);

}  // namespace arcmend
