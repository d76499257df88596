#pragma once

#include "plan/model/layer_task.h"

namespace arcmend {

/// The beads of one region with their speeds set, and the result of simulating them.
struct FillSimulation {
  std::vector<WeldPath> paths;
  std::vector<Vec2> low_spots;  ///< In a cap: the places that it leaves below the required height.
  /// In mm: a cap's surplus or a fill's unevenness, plus a price for starts, points, peaks and low spots.
  double cost = infinity;
};

/// Sets each stretch's speed from the metal needed beside it, and simulates the result. A cap or touch-up is
/// then corrected and simulated again until its speeds stop changing, for a limited number of rounds. A weave
/// stays inside `region`. If no track is usable, there are no paths and the cost is infinite.
FillSimulation try_tracks(const Tracks& tracks, const Region& region, const LayerTask& task,
                          const PlanContext& context);

}  // namespace arcmend
