#pragma once

#include <vector>

#include "cell/robot.h"
#include "geometry/frame.h"

namespace arcmend {

/// Where the arm's parts are, in the robot's frame.
struct Posture {
  std::array<Frame, joint_count> joints;  ///< The frame of each joint, after its rotation.
  Frame flange;
  Frame tool;  ///< At the wire's tip, with x where the torch points.
};

/// The angle that is left before a joint limit or a singularity, and the joint that is nearest to it.
struct Margin {
  double angle = 0;
  std::size_t joint = 0;
};

/// The kinematics of a robot with a torch. The TM-1400 has an offset wrist, for which there is no closed-form
/// inverse, so Newton's method is used. That also works for any arm that a user describes.
class Arm {
 public:
  /// `tool` is the frame of the wire tip, relative to the flange.
  Arm(Robot robot, const Frame& tool);

  const Robot& robot() const { return robot_; }
  const Frame& tool() const { return tool_; }

  /// Forward kinematics.
  Posture posture(const Joints& joints) const;

  /// Inverse kinematics: the solution that is reached from `near`. It may be outside the joint limits.
  /// Returns nothing if the iteration does not converge.
  std::optional<Joints> follow(const Frame& tool, Joints near) const;

  /// Inverse kinematics with no start posture. The solution is within the limits if such a one is found. It
  /// prefers the elbow up, the wrist bent down and little roll, as DTPS was seen to do. Returns nothing if
  /// the pose is out of reach.
  std::optional<Joints> solve(const Frame& tool) const;

  /// The same from the usual start postures only. It is quick also when it fails.
  std::optional<Joints> solve_as_usual(const Frame& tool) const;

  /// The margin to the nearest joint limit. It is negative past the limit.
  Margin to_limit(const Joints& joints) const;

  /// The margin to a singular posture: about the angle by which the wrist or the elbow is bent from straight.
  Margin to_singularity(const Joints& joints) const;

  /// The smaller of `to_limit` and `to_singularity`.
  double margin(const Joints& joints) const;

 private:
  Frame last_joint_for(const Frame& tool) const;
  bool is_beyond_reach(Vec3 last_joint) const;
  Joints within_limits(Joints joints) const;
  double awkwardness(const Joints& joints) const;
  void try_from(const Joints& start, const Frame& tool, std::optional<Joints>& best) const;
  std::vector<Joints> usual_starts(const Frame& tool) const;

  Robot robot_;
  Frame tool_;
  double upper_arm_;
  double forearm_;
};

}  // namespace arcmend
