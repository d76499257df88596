#pragma once

#include "plan/model/plan.h"

namespace arcmend {

/// Whether the torch may draw back along its axis, which lengthens the stick-out.
enum class Retreat { Allowed, Forbidden };

/// Frees the nozzle where it still touches after `orient_torch`: in a corner, or between a wall and a sloping
/// floor that the bead itself has raised. The bead is simulated on `surface`, the surface just before it. At
/// each contact the torch takes the nearest lean that is clear, and starts to turn as early as the turn limit
/// needs. Where no lean is enough, it also draws back a little along its own axis. Returns the path unchanged
/// if it is clear, or if it cannot be made clear. Throws Cancelled if a stop is requested.
WeldPath eased_through_tight_spots(WeldPath path, const HeightField& surface, const Chart& chart,
                                   const BeadModel& model, const PlanSettings& settings, Retreat retreat,
                                   const Progress& progress);

}  // namespace arcmend
