#pragma once

#include "robot/check/motion.h"
#include "robot/errands/errand_settings.h"

namespace arcmend {

/// Why the torch leaves the work after a bead.
enum class Stop { None, Wait, Cleaning };

/// The stop after each bead of the whole job: for a pause, a change of wire, a long wait, or cleaning.
/// \pre There is a cooling time for each operation.
std::vector<Stop> stops_of(const Toolpath& whole, std::span<const double> cooling_s,
                           const ErrandSettings& settings);

/// The inputs of `with_errands`.
struct ErrandInput {
  const ErrandSettings& settings;
  const std::vector<Stop>& stops;
  const Survey& survey;
  const WeldCell& cell;
  const CollisionScene& scene;
  const MotionSettings& motion;
};

/// Adds the ways from and to the home position, and those of each stop, and follows the whole again. The
/// torch comes back from a stop the way that it went. With no robot, or one that does not reach, it stays.
FollowedToolpath with_errands(FollowedToolpath followed, const ErrandInput& input, const Progress& progress);

/// The toolpath as a G-code machine runs it.
Toolpath without_errands(Toolpath toolpath);

}  // namespace arcmend
