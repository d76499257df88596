#pragma once

#include "plan/model/plan.h"

namespace arcmend {

/// The damages of one face that a plan should fill: those that can be welded and are not left out.
std::vector<Damage> damages_to_weld(const Survey& survey, std::size_t face, const PlanSettings& settings);

/// The window of a face's grid in which its beads, including taught ones, can leave metal or the nozzle can
/// touch it. It is empty if the face has nothing to weld. Throws InputError for a setting outside the bead
/// table or an unusable taught bead.
/// \pre `face` is an index into `survey.faces`.
Grid work_window(const Survey& survey, std::size_t face, const Wires& wires, const PlanSettings& settings);

/// Plans one face after another, with the aim that every damage ends at least the allowance above nominal. It
/// always terminates, but only `validate_plan` tells whether the aim was met. Throws InputError for settings
/// that do not suit the bead table or the survey, and Cancelled if `progress` asks to stop.
/// \pre `settings` come from `effective_settings`.
Plan plan_repair(const Survey& survey, const Wires& wires, const PlanSettings& settings,
                 std::size_t most_points_in_a_bead, const Progress& progress = {});

}  // namespace arcmend
