#pragma once

#include "plan/model/plan.h"
#include "robot/check/collision_scene.h"

namespace arcmend {

/// Where the part goes, and how the torch is held on each of its faces.
struct PartPlacement {
  Setup setup;
  std::vector<Vec2> leans;  ///< To add to the plan's own.
  std::vector<double> twists;
  std::vector<Problem> problems;
};

/// How many of the plan's points each way is tried on: dozens, or hundreds.
enum class Probing { Quick, Close };

struct PlacementInput {
  const Survey& survey;
  const Plan& plan;
  const WeldCell& cell;
  const CollisionScene& scene;
  const PlacementSettings& placement;
  const TorchAngles& angles;
  Probing probing = Probing::Quick;
};

/// Tries the ways to mount the part on some of the plan's points, and takes the one with the best joint
/// margin. Where none works, it twists and leans the torch, and then turns to the positioner. It gives its
/// best even if that fails: only `follow_toolpath` checks everything.
PartPlacement find_placement(const PlacementInput& input, const Progress& progress);

}  // namespace arcmend
