#pragma once

#include "plan/layer/fill_simulation.h"

namespace arcmend {

/// `try_tracks` for beads of one speed each. A cap's tracks also move sideways, inside `region`, so that
/// their pitch follows the depth.
FillSimulation try_steady(const Tracks& tracks, const Region& region, const LayerTask& task,
                          const PlanContext& context);

}  // namespace arcmend
