#pragma once

#include "base/progress.h"
#include "robot/check/collision_scene.h"

namespace arcmend {

/// One instant of a motion. Between two of them, everything moves evenly.
struct SweepStep {
  CellPose pose;
  std::size_t beads_laid = 0;
  bool wire_may_touch = false;  ///< On the way to this instant.
};

/// Two bodies that touch, or come nearer than they may.
struct Collision {
  std::size_t step = 0;  ///< It happens on the way to this one.
  Phrase moving;
  Phrase struck;
  double margin = 0;                     ///< Zero if they touch, or else the distance that they do not keep.
  const Encounter* encounter = nullptr;  ///< One of those that were swept.
};

/// The first near miss and the first touch of each encounter. A stretch of the motion is cleared at once if
/// the two stay apart by more than they move in it. Otherwise it is halved, down to a quarter of a
/// millimetre. Throws Cancelled if asked to stop.
std::vector<Collision> collisions_along(std::span<const SweepStep> steps,
                                        std::span<const Encounter> encounters, const CollisionScene& scene,
                                        const Progress& progress);

}  // namespace arcmend
