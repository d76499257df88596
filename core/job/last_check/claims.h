#pragma once

#include "plan/model/plan.h"
#include "proof/proof_input.h"

namespace arcmend {

/// Each damage of the survey as plain points in space.
std::vector<Claim> claims_of(const Survey& survey, const PlanSettings& settings, const Cladding& cladding);

/// Balls along the strokes of the eraser.
std::vector<Ball> erased_by(std::span<const Mark> marks);

/// A ball round each gap in the scan that the survey has bridged and reported.
std::vector<Ball> gaps_in(const Survey& survey);

}  // namespace arcmend
