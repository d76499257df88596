#pragma once

#include "job/kept_plan/kept_plan.h"

namespace arcmend {

/// Converts the kept plan to the charts and damage numbers of `survey`. Another release may chart the same
/// scan differently; every point and torch direction still stays the same in space. Throws InputError if a
/// bead lies on no face.
PlanAndPlacement transferred_to(const Survey& survey, const KeptPlan& kept);

}  // namespace arcmend
