#include "post/makers/controller.h"

#include "geometry/rotation.h"

namespace arcmend {
namespace {

/// Below this cosine of the angle about Y, the other two angles turn about one line.
constexpr double gimbal_cosine = 1e-7;

Frame half_turn() { return rotation({1, 0, 0}, pi); }

Frame tool_turn_of(Make make, WireAxis axis) {
  if (axis == WireAxis::PlusX) return {};
  return axis == WireAxis::PlusZ ? flange_turn_of(make) : flange_turn_of(make).after(half_turn());
}

}  // namespace

Controller::Controller(Make make, const Arm& arm, std::optional<WireAxis> wire_axis)
    : arm_(arm),
      flange_turn_(flange_turn_of(make)),
      tool_turn_(
          tool_turn_of(make, wire_axis.value_or(make == Make::Fanuc ? WireAxis::MinusZ : WireAxis::PlusZ))) {}

Target Controller::target_of(const Frame& tool, const Joints& joints) const {
  Frame pose = tool.after(tool_turn_);
  pose.origin = pose.origin - arm_.robot().controller_origin();
  const std::array<Frame, joint_count> frames = arm_.posture(joints).joints;
  const Vec3 wrist = frames[4].origin;
  const Vec3 bend = cross(frames[2].origin - frames[1].origin, wrist - frames[2].origin);
  return {pose, joints, {dot(frames[0].x, wrist) < 0, dot(frames[0].y, bend) < 0, joints[4] < 0}};
}

Frame Controller::tool_data() const { return flange_turn_.inverse().after(arm_.tool()).after(tool_turn_); }

Vec3 fixed_angles_deg(const Frame& frame) {
  const double cosine = norm(frame.x.xy());
  const double pitch = degrees(std::atan2(-frame.x.z, cosine));
  if (cosine < gimbal_cosine) return {0, pitch, degrees(std::atan2(-frame.y.x, frame.y.y))};
  return {degrees(std::atan2(frame.y.z, frame.z.z)), pitch, degrees(std::atan2(frame.x.y, frame.x.x))};
}

std::array<double, 4> quaternion_of(const Frame& frame) {
  const Vec3 turn = turn_between({}, frame);
  const double angle = norm(turn);
  const Vec3 part = angle > 0 ? std::sin(angle / 2) / angle * turn : Vec3{};
  return {std::cos(angle / 2), part.x, part.y, part.z};
}

}  // namespace arcmend
