#pragma once

#include "robot/path/toolpath.h"

namespace arcmend {

/// Reports the first welding move whose current or speed is outside the bead table, or whose voltage is far
/// from the table's.
std::vector<Problem> odd_weld_settings(const Toolpath& toolpath, const Calibration& table);

/// Converts the welds of a toolpath that ArcMend did not plan into beads on the survey's faces, so that they
/// can be validated. It also sets each operation's `damage` and `beads_before`. Throws InputError if the bead
/// table covers no setting near a weld's.
/// \pre The toolpath is in the scan's frame.
Plan traced_plan(Toolpath& toolpath, const Survey& survey, const Wires& wires, const PlanSettings& settings);

}  // namespace arcmend
