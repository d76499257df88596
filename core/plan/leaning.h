#pragma once

#include "plan/model/plan.h"

namespace arcmend {

/// The plan with `leans[k]` added to the torch's lean on every bead of face k, as far as the angle limits and
/// the walls allow. The deposited metal does not change. A lean is in the units of `WeldPoint::lean`. Throws
/// Cancelled if `progress` asks to stop.
/// \pre `plan` was made from this survey, wires and settings. There is at most one lean for each face.
Plan leaning(Plan plan, std::span<const Vec2> leans, const Survey& survey, const Wires& wires,
             const PlanSettings& settings, const Progress& progress);

}  // namespace arcmend
