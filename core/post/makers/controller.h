#pragma once

#include "cell/arm.h"
#include "post/makers/maker_settings.h"

namespace arcmend {

/// Which of the arm's solutions for a pose is meant.
struct Configuration {
  bool is_behind = false;        ///< The wrist is behind the first axis.
  bool is_past_stretch = false;  ///< The elbow is bent the other way than at rest.
  bool is_wrist_negative = false;
};

/// A pose as a controller takes it: its own tool in its own frame.
struct Target {
  Frame pose;
  Joints joints{};
  Configuration configuration;
};

/// Converts ArcMend's frames to those of a make. The arm must outlive it.
class Controller {
 public:
  Controller(Make make, const Arm& arm, std::optional<WireAxis> wire_axis);

  /// `tool` is in the frame at the robot's foot, with x along the wire.
  Target target_of(const Frame& tool, const Joints& joints) const;

  /// The tool data that the controller must have: its tool, seen from the maker's flange.
  Frame tool_data() const;

 private:
  const Arm& arm_;
  Frame flange_turn_;
  Frame tool_turn_;
};

/// The angles about X, Y and Z in degrees, for the rotation Rz·Ry·Rx.
Vec3 fixed_angles_deg(const Frame& frame);

/// The rotation as a unit quaternion, with w first and not negative.
std::array<double, 4> quaternion_of(const Frame& frame);

}  // namespace arcmend
