#pragma once

#include "plan/layer/fill_simulation.h"

namespace arcmend {

/// What the settings and the layer below require of one region's fill.
struct FillInput {
  int layer = 0;
  std::optional<Pattern> forced;
  std::optional<Pattern> inherited;
  std::optional<double> angle;        ///< Of parallel passes. Unset: the angle that covers best.
  std::optional<double> angle_below;  ///< The pass angle of the layer below, which the search avoids.
};

/// The fill that was chosen for one region, with its pass angle and beads.
struct ChosenFill {
  PlannedRegion region;  ///< Its damage and layer are not yet set.
  double angle = 0;
  std::vector<WeldPath> paths;
};

/// Scores every pattern on the task's region, simulates the best few, and keeps the one with the lowest cost.
/// If a pattern is forced or inherited, only that one is simulated. A flat fill region with poor coverage is
/// split if that helps, and then gives one fill for each part. A band round the part gets a helix.
std::vector<ChosenFill> choose_fills(const LayerTask& task, const FillInput& input,
                                     const PlanContext& context);

/// Below this coverage a region is split, or a narrower bead is suggested.
inline constexpr double good_coverage_pct = 98;

/// The highest coverage of any candidate; 0 if there is none.
double best_coverage_pct(const std::vector<Candidate>& candidates);

/// For a preview: the tracks of the forced pattern, with no contest and no simulation.
Tracks sketched_tracks(const LayerTask& task, const FillInput& input, const PlanContext& context);

}  // namespace arcmend
