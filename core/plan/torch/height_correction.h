#pragma once

#include "plan/model/layer_task.h"

namespace arcmend {

/// Heights are planned on the ground under the layer. Where a bead runs over metal of its own layer, as a
/// zigzag does, this raises it to ride on that metal, so that the stick-out holds. `surface` is the surface
/// just before the bead.
WeldPath correct_height(const HeightField& surface, WeldPath path, const PlanContext& context);

}  // namespace arcmend
