#pragma once

#include "plan/model/plan.h"

namespace arcmend {

struct BeadLimits {
  double seconds = infinity;
  std::size_t points = SIZE_MAX;
};

/// Cuts a bead that is too long for the torch or for one program. Within the last third of what is
/// allowed, the stop goes where a crater does least harm: farthest from the edge of its region, where the
/// weld meets the parent metal. The next bead starts on the same spot.
std::vector<WeldPath> within_limits(WeldPath path, const Region& region, const Chart& chart,
                                    BeadLimits limits);

}  // namespace arcmend
