#pragma once

#include "post/program/weld_program.h"

// The ways in which a CSR program gives the torch's pose.
namespace arcmend {

/// AU, AV and AJ.
enum class PoseType { Angles, Vectors, JointAngles };

/// Which way W turns the torch is not known. It makes no difference at 0 and 180.
enum class TwistSign { Plus, Minus };

Names names(PoseType /*tag*/);
Names names(TwistSign /*tag*/);

/// Not roll, pitch and yaw: the tool is Rz(U) Ry(-V) Rz(±W) Ry(90°).
struct PoseAngles {
  double azimuth = 0;
  double tilt = 0;
  double twist = 0;
};

/// For a torch that points straight down, W is 180° and U carries the twist.
PoseAngles angles_of(const Frame& tool, TwistSign sign);
Frame tool_of(Vec3 tip, PoseAngles angles, TwistSign sign);

/// Whether the sign of W makes no difference.
bool is_sure(PoseAngles angles);
bool is_sure_in_angles(const WeldProgram& program);

}  // namespace arcmend
