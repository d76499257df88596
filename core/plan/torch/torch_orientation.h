#pragma once

#include "plan/model/layer_task.h"

namespace arcmend {

/// The surfaces that decide how the torch is held.
struct TorchSurroundings {
  const HeightField& surface;  ///< Just before the bead.
  const HeightField& guide;    ///< The torch starts from its normal, or upright if it is empty.
  const HeightField* parent =
      nullptr;  ///< If set, an upright torch points its wire into the steep walls of this.
};

/// Sets the torch's lean along a bead. The push and work angles are added to its first lean, and it leans
/// away from any wall that the nozzle would touch. The result stays within the limits of `TorchAngles`, and
/// may have more points.
WeldPath orient_torch(WeldPath path, const TorchSurroundings& around, const PlanContext& context);

/// Adds `lean` to the torch's lean all along a bead, as far as the angle limits and the walls allow.
/// \pre The path has at least two points.
WeldPath lean_further(WeldPath path, Vec2 lean, const HeightField& surface, const Chart& chart,
                      const PlanSettings& settings, const Progress& progress);

}  // namespace arcmend
