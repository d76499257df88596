#pragma once

#include "plan/model/layer_task.h"

namespace arcmend {

/// Raises a bead where it runs over metal of its own layer, as a zigzag does, so that the stick-out stays the
/// same. This is needed because heights are planned on the surface under the layer. `surface` is the surface
/// just before this bead. The wire also steps aside from a steep wall, or over it.
/// \pre The torch is not yet oriented and the path not yet woven: a raised path keeps only places and speeds.
WeldPath correct_height(const HeightField& surface, WeldPath path, const PlanContext& context);

}  // namespace arcmend
