#pragma once

#include "plan/layer/segmented_path.h"

namespace arcmend {

/// One speed step for each stretch, such that every stretch gets at least its section in `needs_mm2`, as far
/// as the speeds allow. A track keeps one step, unless another bead saves more metal than its start is worth.
/// Such a bead is long enough not to quench, and does not start on the outline.
std::vector<int> steady_steps(const std::vector<double>& needs_mm2, const SegmentedPath& segmented,
                              const PlanContext& context);

}  // namespace arcmend
