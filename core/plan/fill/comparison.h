#pragma once

#include <optional>

#include "plan/fill/pattern.h"

namespace arcmend {

/// The published figures of a fill. A bead's footprint is its track swept by half its width.
struct FillMetrics {
  double covered_pct = 0;  ///< Of the region.
  double outside_pct = 0;  ///< Footprint outside the region, against the region's area.
  double overlap_pct = 0;  ///< Footprint laid more than once, against the covered area.
  int passes = 0;          ///< Arc starts.
};

struct ScoreWeights {
  double covered = 0.97;
  double passes = 0.4;
  double outside = 0.2;
  double overlap = 0.1;
  bool operator==(const ScoreWeights&) const = default;
};

struct Candidate {
  Pattern pattern{};
  double angle = 0;
  FillMetrics metrics;
  double score = 0;
  std::optional<double> simulated_cost;  ///< In millimetres, the lower the better; unset if not simulated.
};

/// Measured on a grid of some thousands of cells, so good to a few tenths of a percent.
FillMetrics metrics_of(const Tracks& tracks, const Region& region, double width);

double score_of(const FillMetrics& metrics, const ScoreWeights& weights);

/// The pass angle, in steps of 10°, whose raster covers most; among equals, the one with fewest passes.
/// Angles within 30° of `avoid` are not tried.
double best_pass_angle(const Region& region, FillSpec spec, std::optional<double> avoid);

}  // namespace arcmend
