#pragma once

#include <array>

#include "gear/spur.h"
#include "geometry/frame.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {

/// Along the flank's normal; negative is wear.
struct FlankMetrics {
  Range deviation;
  double mean = 0;
  double at_reference = 0;  ///< Where it crosses the reference circle, or comes nearest to.
};

struct ToothMetrics {
  std::array<std::optional<FlankMetrics>, 2> flanks;  ///< By Flank.
  std::optional<double> thickness_error;              ///< On the reference circle.
  std::optional<double> pitch_error;                  ///< From the tooth before, by their right flanks.
  std::optional<double> tip_loss;                     ///< Only from a scan.

  double greatest_wear() const;
};

/// From the centres of a probe's ball, in the gear's frame. Throws InputError if one is off the flanks.
std::vector<ToothMetrics> probed_teeth(const SpurGear& gear, const std::vector<Vec2>& centres,
                                       double ball_radius);

/// From a scan, averaged over patches of flank to quieten its noise. `pose` is the gear's frame in the
/// scan's.
std::vector<ToothMetrics> scanned_teeth(const SpurGear& gear, const Mesh& scan, const Frame& pose);

}  // namespace arcmend
