#pragma once

#include "plan/model/speed_table.h"

namespace arcmend {

/// What stays the same while a job is planned.
struct PlanContext {
  const Chart& chart;
  const BeadModel& model;
  const PlanSettings& settings;
  const SpeedTable& speeds;
  Progress progress;
};

/// One for each wire.
struct PlanContexts {
  PlanContext base;
  PlanContext top;
  std::optional<PlanContext> core;

  const PlanContext& operator[](Wire wire) const { return wire == Wire::Top ? top : base; }
};

/// One connected region to weld. The fields share a window that reaches a bead beyond it.
struct LayerTask {
  LayerKind kind{};
  Region region;
  Region metal;
  Region room;  ///< As far as a cap may grow.
  double pitch = 0;
  HeightField ground;      ///< The surface before this layer.
  HeightField tip_height;  ///< The same without its ripple.
  HeightField wanted;      ///< The thickness that this layer should add.
  HeightField required;  ///< In a cap, the least height that the layer must reach; `no_metal` off the damage.
  double slack = 0;      ///< How far below `required` a spot may be before it needs a touch-up.
  Vec2 stretch{1, 1};    ///< The chart's, on average over the region.
  Layering layering = Layering::Flat;
  HeightField guide;  ///< In a conformal layer: the ground, smooth enough to take normals and lengths from.

  bool goes_round() const { return ground.grid().wraps; }
};

}  // namespace arcmend
