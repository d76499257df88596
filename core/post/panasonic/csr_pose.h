#pragma once

#include "post/program/weld_program.h"

// The ways in which a CSR program gives the torch's pose.
namespace arcmend {

/// CSR's AU, AV and AJ poses, in that order.
enum class PoseType { Angles, Vectors, JointAngles };

/// The direction in which W turns the torch is not known. It makes no difference when W is 0° or 180°.
enum class TwistSign { Plus, Minus };

Names names(PoseType /*tag*/);
Names names(TwistSign /*tag*/);

/// The U, V and W of an AU pose. They are not roll, pitch and yaw: the tool's rotation is Rz(U) Ry(-V) Rz(±W)
/// Ry(90°).
struct PoseAngles {
  double azimuth = 0;
  double tilt = 0;
  double twist = 0;
};

/// The angles of a tool frame. For a torch that points straight down, W is 180° and U gives the twist.
PoseAngles angles_of(const Frame& tool, TwistSign sign);

/// The tool frame at `tip` with these angles. It is the inverse of `angles_of`.
Frame tool_of(Vec3 tip, PoseAngles angles, TwistSign sign);

/// Whether the pose is the same for either sign of W.
bool is_sure(PoseAngles angles);

/// Whether that is true of every move, so that the program can safely be written with AU poses.
bool is_sure_in_angles(const WeldProgram& program);

}  // namespace arcmend
