#pragma once

#include "plan/model/layer_task.h"

namespace arcmend {

/// A fill with its speeds set, and what the simulation made of it.
struct FillSimulation {
  std::vector<WeldPath> paths;
  std::vector<Vec2> low_spots;  ///< In a cap: the places that it leaves below the required height.
  double cost = infinity;  ///< Surplus or error in millimetres, with a price on starts, points and low spots.
};

/// Sets each stretch's speed from the metal owed beside it, and simulates the result. A cap is then corrected
/// and simulated again, until no spot is low or no speed is left. A weave stays inside `region`.
FillSimulation try_tracks(const Tracks& tracks, const Region& region, const LayerTask& task,
                          const PlanContext& context);

}  // namespace arcmend
