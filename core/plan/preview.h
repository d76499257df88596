#pragma once

#include "plan/model/plan.h"

namespace arcmend {

/// A quick sketch of a plan, to draw while a setting is dragged. Its layers are flat, and have the patterns
/// of the `earlier` regions. Nothing is simulated or checked, so it must never be welded. Throws as
/// `plan_repair`.
/// \pre `settings` come from `effective_settings`.
Plan preview_plan(const Survey& survey, const Wires& wires, const PlanSettings& settings,
                  std::span<const PlannedRegion> earlier, const Progress& progress = {});

}  // namespace arcmend
