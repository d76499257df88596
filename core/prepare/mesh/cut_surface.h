#pragma once

#include "geometry/chart.h"
#include "geometry/planar/field.h"

namespace arcmend {

/// A surface over a chart, above which metal is removed.
struct CutSurface {
  const Chart& chart;
  const HeightField& heights;  ///< `no_metal` where it removes nothing.
  const Mask& is_cut;          ///< The cells in which it lies in the metal.
  double ceiling = infinity;   ///< What is higher belongs to another side of the part, and stays.

  /// Whether a point in the scan's frame is removed.
  bool removes(Vec3 point) const;

  /// The point in the scan's frame over a place of the chart.
  Vec3 point_over(Vec2 place) const;

  /// The cells that are cut, and those beside them.
  Mask near_cells() const;
};

}  // namespace arcmend
