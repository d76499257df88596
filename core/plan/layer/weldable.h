#pragma once

#include "plan/model/layer_task.h"

namespace arcmend {

/// Whether a bead that would start or end on the outline turns in, to do so on its own layer.
enum class Ends { Kept, TurnedIn };

/// Makes tracks into beads that a welder would accept. None is shorter than the shortest bead: it is made
/// longer, or dropped if it has no room. Steady beads also lose their knots and cusps and get round corners.
/// On a round part they are split so that a positioner can keep each one flat without reversing.
Tracks weldable(Tracks tracks, const Region& region, Ends ends, const LayerTask& task,
                const PlanContext& context);

/// Whether rings on this region go so far round a part that `weldable` would split them.
bool needs_turning(const Region& region, const Chart& chart);

}  // namespace arcmend
