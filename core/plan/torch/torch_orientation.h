#pragma once

#include "plan/model/layer_task.h"

namespace arcmend {

/// Sets the torch's lean along a bead. The lean starts from the normal of `guide`, or upright if `guide` is
/// empty. The push and work angles are added, and the torch leans away from any wall of `surface` that the
/// nozzle would touch. The result stays within the limits of `TorchAngles`, and may have more points.
WeldPath orient_torch(WeldPath path, const HeightField& surface, const HeightField& guide,
                      const PlanContext& context);

/// Adds `lean` to the torch's lean all along a bead, as far as the angle limits and the walls allow.
/// \pre The path has at least two points.
WeldPath lean_further(WeldPath path, Vec2 lean, const HeightField& surface, const Chart& chart,
                      const PlanSettings& settings, const Progress& progress);

}  // namespace arcmend
