#pragma once

#include <optional>

#include "plan/fill/pattern.h"

namespace arcmend {

/// The published metrics of a fill. A bead's footprint is everything within half its width of its track.
struct FillMetrics {
  double covered_pct = 0;  ///< The share of the region under a footprint.
  double outside_pct = 0;  ///< Footprint outside the region, relative to the region's area.
  double overlap_pct = 0;  ///< Footprint laid more than once, relative to the covered area.
  int passes = 0;          ///< Arc starts.
};

/// The weight of each metric in `score_of`.
struct ScoreWeights {
  double covered = 0.97;
  double passes = 0.4;
  double outside = 0.2;
  double overlap = 0.1;
  bool operator==(const ScoreWeights&) const = default;
};

/// How well one pattern fills one region.
struct Candidate {
  Pattern pattern{};
  double angle = 0;
  FillMetrics metrics;
  double score = 0;
  std::optional<double> simulated_cost;  ///< In millimetres, the lower the better; unset if not simulated.
};

/// The metrics of beads of this width. They are measured on a grid of some thousands of cells, so they are
/// accurate to a few tenths of a percent.
FillMetrics metrics_of(const Tracks& tracks, const Region& region, double width);

/// The weighted coverage minus the other weighted metrics, divided by the sum of the weights. Higher is
/// better.
double score_of(const FillMetrics& metrics, const ScoreWeights& weights);

/// The pass angle, in steps of 10°, whose raster covers most; among near equals, the one with fewest passes.
/// Angles less than 30° from `avoid` are not tried. The result and `avoid` are in radians.
double best_pass_angle(const Region& region, FillSpec spec, std::optional<double> avoid);

}  // namespace arcmend
