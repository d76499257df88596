#pragma once

#include <array>

#include "gear/spur.h"
#include "geometry/frame.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {

/// The deviations of one flank along its normal; negative is wear.
struct FlankMetrics {
  Range deviation;
  double mean = 0;
  double at_reference = 0;  ///< At the reference circle, or at the readings nearest to it.
};

/// The errors of one tooth. Whatever was not measured is unset.
struct ToothMetrics {
  std::array<std::optional<FlankMetrics>, 2> flanks;  ///< By Flank.
  std::optional<double> thickness_error;              ///< On the reference circle.
  std::optional<double> pitch_error;                  ///< From the tooth before, by their right flanks.
  std::optional<double> tip_loss;                     ///< Only from a scan.

  /// The deepest wear on either flank, as a positive number; 0 if there is none.
  double greatest_wear() const;
};

/// Measures the teeth from the centres of a probe's ball, in the gear's frame. Throws InputError if a point
/// is not on a flank.
std::vector<ToothMetrics> probed_teeth(const SpurGear& gear, const std::vector<Vec2>& centres,
                                       double ball_radius);

/// Measures the teeth from a scan, taking the median over each patch of flank to reduce the noise. `pose` is
/// the gear's frame in the scan's frame.
std::vector<ToothMetrics> scanned_teeth(const SpurGear& gear, const Mesh& scan, const Frame& pose);

}  // namespace arcmend
