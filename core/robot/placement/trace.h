#pragma once

#include "robot/path/toolpath.h"

namespace arcmend {

/// The first weld whose current, speed or voltage the bead table does not bear out.
std::vector<Problem> odd_weld_settings(const Toolpath& toolpath, const Calibration& table);

/// The welds of a toolpath that ArcMend did not plan, as beads on the survey's faces, ready to be proved. It
/// tells each operation its damage, and how many of those beads come before it.
Plan traced_plan(Toolpath& toolpath, const Survey& survey, const Wires& wires, const PlanSettings& settings);

}  // namespace arcmend
