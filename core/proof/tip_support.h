#pragma once

#include "base/problem.h"
#include "proof/stations.h"
#include "proof/triangle_search.h"

namespace arcmend {

/// The first stretch of weld with the tip buried in the part, and the first with the tip neither on the part
/// nor on earlier weld.
std::vector<Problem> stray_tips(std::span<const TipStation> stations, const TriangleSearch& metal,
                                const ProofInput& input);

}  // namespace arcmend
