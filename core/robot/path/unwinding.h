#pragma once

#include "robot/path/toolpath.h"

namespace arcmend {

/// The limits of G1; nothing if it is endless, or there is no positioner.
std::optional<Range> turn_travel_of(const Setup& setup, const WeldCell& cell);

/// Keeps G1 within its travel where whole turns can do that. On the way to a bead that needs them, the torch
/// moves through the room as before, while the part turns back under it.
Toolpath unwound(Toolpath toolpath, Range travel);

/// Splits each bead that turns further than G1 can at one go. Woven beads are left whole.
std::vector<Bead> split_to_travel(const std::vector<Bead>& beads, const Survey& survey, const Setup& setup,
                                  Range travel);

}  // namespace arcmend
