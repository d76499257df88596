#pragma once

#include "job/place_in_cell.h"
#include "proof/proof.h"

namespace arcmend {

/// Runs the last check on a job's moves, which may be none. `whole` is the whole job, and `run` is what the
/// programs hold. Throws Cancelled if asked to stop.
/// \pre `whole` was made from `plan`.
Proof last_check(const Plan& plan, const Toolpath& whole, const Toolpath& run, const CellContext& context);

/// The problems of the last check, less those that an earlier check has already reported in its own words.
std::vector<Problem> not_yet_said(const Proof& proof, const std::vector<Problem>& said);

}  // namespace arcmend
