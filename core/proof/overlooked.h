#pragma once

#include "base/problem.h"
#include "proof/missing_metal.h"

namespace arcmend {

/// A warning for each of the largest deep hollows that the survey says nothing of: they belong to no damage,
/// to no hollow that it has reported, and to no erased area.
std::vector<Problem> overlooked_hollows(std::span<const MissingPoint> missing, const ProofInput& input,
                                        const TriangleSearch& metal);

/// The missing metal, in mm³, that belongs to no damage and lies in an erased area.
double erased_volume(std::span<const MissingPoint> missing, std::span<const Ball> erased);

}  // namespace arcmend
