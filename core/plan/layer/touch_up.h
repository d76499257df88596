#pragma once

#include "plan/layer/layer_slicer.h"

namespace arcmend {

/// The areas to weld again to raise the damage's low spots; none if no spot is low. Spots near each other
/// share one area, and therefore one arc start.
std::vector<Region> low_areas(const LayerSlicer& slicer, const HeightField& surface, const WorstCase& worst,
                              const BeadShape& bead);

/// The beads for one such area: single passes if it is narrow, a fill if it is wide, or a helix if it goes
/// right round the part.
std::vector<WeldPath> touch_up(const LayerTask& task, const PlanContext& context);

}  // namespace arcmend
