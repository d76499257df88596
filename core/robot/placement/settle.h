#pragma once

#include "robot/path/toolpath.h"

namespace arcmend {

/// A guess at where the part lay under a program: the pose in which the welds, held upright on the face of
/// the greatest damage, sink deepest into the worn surface. The toolpath is in the robot's frame. Returns the
/// motion from the scan's frame to that; nothing if there is no weld or no damage.
std::optional<Frame> settled(const Toolpath& toolpath, const Survey& survey);

}  // namespace arcmend
