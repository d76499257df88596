#pragma once

#include <vector>

#include "cell/robot.h"
#include "geometry/frame.h"

namespace arcmend {

/// Where the arm's parts are, in the robot's frame.
struct Posture {
  std::array<Frame, joint_count> joints;  ///< Each at its joint, turned by it.
  Frame flange;
  Frame tool;  ///< At the wire's tip, with x where the torch points.
};

/// The angle that is left before trouble, and the joint that has least.
struct Margin {
  double angle = 0;
  std::size_t joint = 0;
};

/// The kinematics of a robot with a torch. The TM-1400's wrist is offset, which no closed form covers, so the
/// inverse is Newton's method; that also serves any arm that a user describes.
class Arm {
 public:
  Arm(Robot robot, const Frame& tool);

  const Robot& robot() const { return robot_; }

  Posture posture(const Joints& joints) const;

  /// The solution that the arm comes to from `near`, within its limits or not.
  std::optional<Joints> follow(const Frame& tool, Joints near) const;

  /// Within the limits if any solution is. Prefers the elbow up, the wrist bent down and little roll, as DTPS
  /// was seen to.
  std::optional<Joints> solve(const Frame& tool) const;

  /// To the nearest joint limit; negative past it.
  Margin to_limit(const Joints& joints) const;

  /// To a singular posture: about the angle by which the wrist or the elbow is bent from straight.
  Margin to_singularity(const Joints& joints) const;

  /// The less of the two.
  double margin(const Joints& joints) const;

 private:
  Frame last_joint_for(const Frame& tool) const;
  bool is_beyond_reach(Vec3 last_joint) const;
  Joints within_limits(Joints joints) const;
  double awkwardness(const Joints& joints) const;
  std::vector<Joints> usual_starts(const Frame& tool) const;

  Robot robot_;
  Frame tool_;
  double upper_arm_;
  double forearm_;
};

}  // namespace arcmend
