#pragma once

#include "plan/model/plan.h"

// Skin and core: fine beads where a repair meets the parent metal and the finished surface, and heavy beads
// inside. After H. Avelino, 2015.
namespace arcmend {

/// The job's settings as the planner uses them. With skin and core on, `weld` becomes the skin's setting, and
/// the core's current and speed are filled in. Throws InputError if the bead table has no suitable settings.
PlanSettings effective_settings(PlanSettings settings, const BeadModel& model);

/// The settings for core beads: `weld` becomes the core's setting, and a fixed speed becomes the core's
/// speed.
/// \pre `settings` come from `effective_settings`.
PlanSettings for_core(PlanSettings settings);
/// The model for core beads. They lie closer together, because otherwise their valleys would be too deep for
/// the skin to fill.
BeadModel for_core(BeadModel model);

}  // namespace arcmend
