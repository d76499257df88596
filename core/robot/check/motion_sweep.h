#pragma once

#include "robot/check/collision_sweep.h"
#include "robot/check/motion.h"

namespace arcmend {

/// The collisions on the way along the samples, up to soon after the first touch. Each has the index of its
/// sample, and no encounter. `clear` is a motion in the same set-up that has none. What the two share is not
/// swept again. Throws Cancelled if asked to stop.
std::vector<Collision> collisions_of(std::span<const TrajectorySample> samples,
                                     std::span<const TrajectorySample> clear, const Toolpath& toolpath,
                                     const WeldCell& cell, const CollisionScene& scene,
                                     const Progress& progress);

}  // namespace arcmend
