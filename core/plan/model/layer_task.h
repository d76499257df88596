#pragma once

#include "plan/model/speed_table.h"

namespace arcmend {

/// The inputs that stay the same while one face is planned with one weld setting.
struct PlanContext {
  const Chart& chart;
  const BeadModel& model;
  const PlanSettings& settings;
  const SpeedTable& speeds;
  Progress progress;
};

/// One context for each wire, and one for the core if skin and core is on.
struct PlanContexts {
  PlanContext base;
  PlanContext top;
  PlanContext butter;
  std::optional<PlanContext> core;

  const PlanContext& operator[](Wire wire) const {
    if (wire == Wire::Butter) return butter;
    return wire == Wire::Top ? top : base;
  }
};

/// One connected region to weld. Its fields share one window, which extends a bead's width beyond the region.
struct LayerTask {
  LayerKind kind{};
  Region region;
  Region metal;  ///< The outline of the part.
  Region room;   ///< The area into which a cap's region may be grown.
  double pitch = 0;
  HeightField ground;      ///< The surface before this layer.
  HeightField tip_height;  ///< That surface without its ripple; the wire tip follows it.
  HeightField wanted;      ///< The thickness that this layer should add.
  HeightField required;  ///< In a cap, the least height that the layer must reach; `no_metal` off the damage.
  double slack = 0;      ///< How far below `required` a spot may be before it needs a touch-up.
  Vec2 stretch{1, 1};    ///< The chart's mean stretch over the region.
  Layering layering = Layering::Flat;
  /// Only in a conformal layer: `ground`, smoothed so that normals and lengths can be taken from it.
  HeightField guide;
  /// Only in a cap or a touch-up, with tolerances: the ground under the shop's errors, and the height that
  /// the layer must reach there.
  WorstCase worst_ground;
  HeightField worst_required;
  bool is_groove = false;
  Region cap;  ///< Only in a touch-up: the area that the cap covers.

  bool goes_round() const { return ground.grid().wraps; }
};

}  // namespace arcmend
