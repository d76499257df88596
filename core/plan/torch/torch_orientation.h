#pragma once

#include "plan/model/layer_task.h"

namespace arcmend {

/// Sets the torch's lean along a bead: on the normal of `guide` if that has cells, at the push and work
/// angles, and away from any wall that the nozzle would meet. It stays within the limits of `TorchAngles`.
WeldPath orient_torch(WeldPath path, const HeightField& surface, const HeightField& guide,
                      const PlanContext& context);

/// The plan with each face's torch leaning further by its own amount, as far as the limits and the walls
/// allow. The metal laid stays the same.
Plan leaning(Plan plan, std::span<const Vec2> leans, const Survey& survey, const Wires& wires,
             const PlanSettings& settings, const Progress& progress);

}  // namespace arcmend
