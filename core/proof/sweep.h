#pragma once

#include "base/problem.h"
#include "base/progress.h"
#include "proof/triangle_search.h"

namespace arcmend {

/// The first place, if there is one, at which the nozzle or the neck meets a triangle, or the wire does
/// between beads. Throws Cancelled if asked to stop.
std::vector<Problem> torch_strikes(const ProofInput& input, const TriangleSearch& metal,
                                   const Progress& progress);

}  // namespace arcmend
