#pragma once

#include "plan/model/plan.h"

namespace arcmend {

/// The damages of one face that a plan should fill: those that can be welded and are not left out.
std::vector<Damage> damages_to_weld(const Survey& survey, std::size_t face, const PlanSettings& settings);

/// The window of a face's grid in which welding those damages can leave metal, or the nozzle meet any.
Grid work_window(const Survey& survey, std::size_t face, const Wires& wires, const PlanSettings& settings);

/// Plans face after face, until every damage stands at least the allowance above nominal. Throws InputError
/// for settings that a bead table cannot meet. It always ends; whether it succeeded is for `validate_plan` to
/// say. The settings must be `effective_settings`.
Plan plan_repair(const Survey& survey, const Wires& wires, const PlanSettings& settings,
                 std::size_t most_points_in_a_bead, const Progress& progress = {});

}  // namespace arcmend
