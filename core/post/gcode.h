#pragma once

#include <string>

#include "robot/toolpath.h"

namespace arcmend {

/// Three-axis G-code in LinuxCNC's dialect, in the toolpath's work frame. M3 strikes the arc, M5 ends it, and
/// S carries the current.
std::string write_gcode(const Toolpath& toolpath, const MotionSettings& motion);

}  // namespace arcmend
