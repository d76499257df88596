#pragma once

#include "plan/plan.h"

namespace arcmend {

/// The damages that a plan should fill: those not left out and not holed.
std::vector<Damage> damages_to_weld(const Survey& survey, const PlanSettings& settings);

/// The window of the survey's grid in which welding those damages can leave metal, or the nozzle meet any.
Grid work_window(const Survey& survey, const BeadModel& model, const PlanSettings& settings);

/// Plans each layer on the simulated deposit of those before it, until every damage stands at least the
/// allowance above nominal. Throws InputError for settings that the bead table cannot meet. It always ends;
/// whether it succeeded is for `prove` to say.
Plan plan_repair(const Survey& survey, const BeadModel& model, const PlanSettings& settings,
                 std::size_t most_points_in_a_bead, const Progress& progress = {});

}  // namespace arcmend
