#pragma once

#include "plan/model/plan.h"

namespace arcmend {

/// The longest arc time and the most points that one bead may have.
struct BeadLimits {
  double seconds = infinity;
  std::size_t points = SIZE_MAX;
  double shortest = 0;  ///< The least length that a split may leave for the last bead.
};

/// Splits a bead that is too long for the torch or for one program. Each stop lies in the last third of the
/// allowed length, where a crater does least harm: farthest from the outline of `region`, at which the weld
/// meets the parent metal. The next bead starts on the same spot.
std::vector<WeldPath> within_limits(WeldPath path, const Region& region, const Chart& chart,
                                    BeadLimits limits);

}  // namespace arcmend
