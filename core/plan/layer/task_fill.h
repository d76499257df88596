#pragma once

#include "plan/model/layer_task.h"

// Patterns work in true millimetres, but a task's chart may be stretched and its surface may slope.
namespace arcmend {

/// Fills a part of a task's region so that the pitch is correct in space. In a conformal layer, a pattern
/// that `follows_ground` is spaced along the surface. Any other is scaled by the chart's mean stretch.
Tracks fill_on(const LayerTask& task, const Region& region, Pattern pattern, FillSpec spec,
               const Chart& chart);

/// `metrics_of` for tracks and a region in the task's chart, corrected for the chart's mean stretch.
FillMetrics metrics_on(const LayerTask& task, const Tracks& tracks, const Region& region, double width);

}  // namespace arcmend
