#pragma once

#include "plan/model/plan.h"
#include "robot/check/collision_scene.h"

namespace arcmend {

/// Where the part goes, and how the torch is held on each of its faces.
struct PartPlacement {
  Setup setup;
  std::vector<Vec2> leans;  ///< For each face, added to the plan's own leans.
  std::vector<double> twists;
  std::vector<Problem> problems;
};

/// On how many of the plan's points each placement is tried: dozens, or hundreds.
enum class Probing { Quick, Close };

/// The inputs of `find_placement`.
struct PlacementInput {
  const Survey& survey;
  const Plan& plan;
  const WeldCell& cell;
  const CollisionScene& scene;
  const PlacementSettings& placement;
  const TorchAngles& angles;
  Probing probing = Probing::Quick;
  bool prefers_flat = false;  ///< A positioner is used wherever it keeps beads nearer to the flat position.
};

/// Tries each mounting of the part on a sample of the plan's points, and takes the one with the best joint
/// margin. If none works, it twists and leans the torch, and then tries the positioner. It returns the best
/// placement even if that fails: only `follow_toolpath` checks every point. Throws InputError for unusable
/// touches, and Cancelled if asked to stop.
PartPlacement find_placement(const PlacementInput& input, const Progress& progress);

}  // namespace arcmend
