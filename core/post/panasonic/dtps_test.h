#pragma once

#include "robot/path/toolpath.h"

namespace arcmend {

/// A short run in the air in front of a TM-1400. In DTPS, it shows how the controller reads tilt, twist,
/// joined arcs and a change of speed. docs/dtps-test.md describes the expected result.
Toolpath dtps_test_toolpath();

}  // namespace arcmend
