#pragma once

#include "robot/path/toolpath.h"

namespace arcmend {

/// Changes the positioner's angles so that it does not reverse within the bead. It stands still if the bead
/// then stays in the flat position, and otherwise strays from the top as little as it can. A bead that would
/// stray too far is left as it is.
/// \pre Each move's angle brings it to the top.
void turn_one_way(Operation& operation);

/// Whether the bead lies flat near the middle of a turntable, where following it would only spin the part.
bool needs_no_turning(const Operation& operation, const Setup& setup);

/// The number of times that the positioner reverses with the arc on.
int reversals_in(const Toolpath& toolpath);

}  // namespace arcmend
