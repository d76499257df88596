#pragma once

#include "job/kept_plan/kept_plan.h"

namespace arcmend {

/// The kept plan, in the charts and damage numbers of `survey`. Another release may chart the same scan in
/// another way: every point and torch direction then keeps its place in space. Throws InputError if a bead
/// lies on no face.
PlanAndPlacement transferred_to(const Survey& survey, const KeptPlan& kept);

}  // namespace arcmend
