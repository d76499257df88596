#pragma once

#include "plan/fill/pattern.h"

namespace arcmend {

/// Moves the nearest bead towards each low spot, which is cheaper than an arc start to patch it. A bead that
/// starts or ends beside the spot is made longer; otherwise it swerves a little. No track leaves `region`.
Tracks shift_to_low_spots(Tracks tracks, const std::vector<Vec2>& low_spots, const Region& region,
                          double pitch);

}  // namespace arcmend
