#pragma once

#include "plan/model/layer_task.h"

// Wear that goes right round a part, on a chart that wraps.
namespace arcmend {

/// Whether a region is a band: a rectangle a whole period long.
bool is_band(const Region& region, double period);

/// Takes a region drawn over two periods, from v = -period to +period, and returns each part of it once:
/// bands where it goes nearly right round, and elsewhere pieces that do not overlap themselves.
/// \pre `period > 0`.
std::vector<Region> once_round(const Region& region, const Grid& two_periods, double period, LayerKind kind,
                               double bead_width);

/// One track that winds along the task's band. A band that is too narrow for a helix gets one ring.
/// \pre `task.goes_round()`.
Polyline helix_on(const LayerTask& task, const FillSpec& spec);

}  // namespace arcmend
