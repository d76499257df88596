#include "post/panasonic/csr_pose.h"

#include "geometry/rotation.h"

namespace arcmend {
namespace {

/// Half of the last decimal place of an angle in a program. A smaller angle is written as zero.
constexpr double least_angle = radians(0.0005);

Frame untwisted(PoseAngles angles) {
  return rotation({0, 0, 1}, angles.azimuth).after(rotation({0, 1, 0}, -angles.tilt));
}

double factor_of(TwistSign sign) { return sign == TwistSign::Plus ? 1 : -1; }

}  // namespace

Names names(PoseType /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"au", "av", "aj"};
  return words;
}

Names names(TwistSign /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"plus", "minus"};
  return words;
}

PoseAngles angles_of(const Frame& tool, TwistSign sign) {
  const double tilt = angle_between(tool.x, {0, 0, -1});
  if (tilt < least_angle) return {std::atan2(-tool.z.y, -tool.z.x), 0, pi};
  PoseAngles angles{std::atan2(tool.x.y, tool.x.x), tilt};
  const Vec3 side = untwisted(angles).turn_back(tool.z);
  angles.twist = factor_of(sign) * std::atan2(side.y, side.x);
  return angles;
}

Frame tool_of(Vec3 tip, PoseAngles angles, TwistSign sign) {
  Frame tool = untwisted(angles)
                   .after(rotation({0, 0, 1}, factor_of(sign) * angles.twist))
                   .after(rotation({0, 1, 0}, pi / 2));
  tool.origin = tip;
  return tool;
}

bool is_sure(PoseAngles angles) { return std::abs(std::sin(angles.twist)) < least_angle; }

bool is_sure_in_angles(const WeldProgram& program) {
  return std::ranges::all_of(program.moves(), [&](const instruction::MoveTo* to) {
    return is_sure(angles_of(program.header.tool_in_robot(to->move), TwistSign::Plus));
  });
}

}  // namespace arcmend
