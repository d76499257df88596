#pragma once

#include "plan/model/layer_task.h"

// Patterns work in millimetres; a task's chart may be stretched, and its ground may slope.
namespace arcmend {

/// Fills a part of a task's region at a true pitch: by the chart's mean stretch there, or for the zigzag and
/// spiral of a conformal layer, along the ground itself.
Tracks fill_on(const LayerTask& task, const Region& region, Pattern pattern, FillSpec spec,
               const Chart& chart);

FillMetrics metrics_on(const LayerTask& task, const Tracks& tracks, const Region& region, double width);

}  // namespace arcmend
