#pragma once

#include "plan/layer_task.h"

namespace arcmend {

/// Sets the torch's lean along a bead: on the normal of `guide` if that has cells, and away from any wall
/// that the nozzle would meet. It stays within the tilt limit and turns no faster than the turn limit.
WeldPath aimed(WeldPath path, const HeightField& surface, const HeightField& guide, const Workshop& shop);

}  // namespace arcmend
