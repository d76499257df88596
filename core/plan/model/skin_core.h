#pragma once

#include "plan/model/plan.h"

// Fine beads where a repair meets the parent metal and the finished surface, and heavy ones inside. After
// H. Avelino, 2015.
namespace arcmend {

/// The job's settings as the planner takes them. With skin and core, `weld` becomes the skin's setting and
/// the core's is filled in. Throws InputError if the table has no such pair.
PlanSettings effective_settings(PlanSettings settings, const BeadModel& model);

/// From settings that are in force.
PlanSettings for_core(PlanSettings settings);
/// Heavy beads lie closer, or their valleys would be too deep for the skin.
BeadModel for_core(BeadModel model);

}  // namespace arcmend
