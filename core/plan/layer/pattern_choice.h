#pragma once

#include "plan/layer/fill_simulation.h"

namespace arcmend {

/// What a region's place in the job asks of its fill.
struct FillInput {
  int layer = 0;
  std::optional<Pattern> forced;
  std::optional<Pattern> inherited;
  std::optional<double> angle;        ///< Unset: sweep.
  std::optional<double> angle_below;  ///< For the sweep to avoid.
};

struct ChosenFill {
  PlannedRegion region;  ///< Without its damage and layer.
  double angle = 0;
  std::vector<WeldPath> paths;
};

/// Scores every pattern on the task's region, simulates the best few, and keeps the best result. A region
/// that no pattern covers is split if that helps, and then gives a fill for each part.
std::vector<ChosenFill> choose_fills(const LayerTask& task, const FillInput& input,
                                     const PlanContext& context);

/// Below this coverage a region is split, or a narrower bead is suggested.
inline constexpr double good_coverage_pct = 98;

double best_coverage_pct(const std::vector<Candidate>& candidates);

}  // namespace arcmend
