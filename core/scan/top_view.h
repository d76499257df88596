#pragma once

#include "geometry/chart.h"
#include "geometry/mesh/mesh.h"
#include "geometry/planar/field.h"

namespace arcmend {

struct Resolution {
  double finest_cell;
  double most_cells;  ///< A large part gets coarser cells rather than more than this.

  double cell_over(Vec2 size) const { return std::max(finest_cell, std::sqrt(size.x * size.y / most_cells)); }
};

/// For fields that are welded or cut on.
inline constexpr Resolution working_resolution{.finest_cell = 0.4, .most_cells = 2'000'000};

/// A mesh seen from above in a chart. The grid has a border of empty cells.
struct TopView {
  HeightField top;
  HeightField lowest_vertex;  ///< In each cell, hidden or not: it shows the walls of holes.
  double front_share = 0;     ///< Of the cells seen, those whose triangle faces up.
};

/// A part of a chart, between two heights.
struct Viewport {
  Grid grid;
  double lowest = -infinity;
  double highest = infinity;
  const HeightField* ceiling = nullptr;  ///< If set, what lies above it is passed over too.
};

/// What faces up within the viewport, in a chart of any shape.
TopView view_through(const Mesh& mesh, const Chart& chart, const Viewport& viewport);

/// The whole mesh, whichever way it faces, in a flat chart.
TopView top_view(const Mesh& mesh, const Chart& chart, Resolution resolution);

}  // namespace arcmend
