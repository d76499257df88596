#pragma once

#include "plan/layer/layer_slicer.h"

namespace arcmend {

/// The areas to weld again so that the site's low spots come up; none if no spot is low. Spots near each
/// other share an area, and so an arc start.
std::vector<Region> low_areas(const LayerSlicer& slicer, const HeightField& surface, const BeadShape& bead);

/// Beads for one such area: a single pass along it, or a fill if it is broad.
std::vector<WeldPath> touch_up(const LayerTask& task, const PlanContext& context);

}  // namespace arcmend
