#pragma once

#include "robot/path/toolpath.h"

namespace arcmend {

/// Estimates where the part lay for a program that was read. It finds the pose in which the welds, upright
/// over the face with the largest damage, sink deepest into the worn surface. Returns the motion from the
/// scan's frame to the robot's; nothing if there is no weld or no damage.
/// \pre The toolpath is in the robot's frame.
std::optional<Frame> settled(const Toolpath& toolpath, const Survey& survey);

}  // namespace arcmend
