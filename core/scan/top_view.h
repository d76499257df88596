#pragma once

#include "geometry/chart.h"
#include "geometry/mesh/mesh.h"
#include "geometry/planar/field.h"

namespace arcmend {

/// The rule that chooses a grid's cell size.
struct Resolution {
  double finest_cell;
  double most_cells;  ///< A large part gets coarser cells rather than more than this.

  /// The cell size for a grid over a rectangle of this size.
  double cell_over(Vec2 size) const { return std::max(finest_cell, std::sqrt(size.x * size.y / most_cells)); }
};

/// The resolution of the height fields on which welding and cutting are planned.
inline constexpr Resolution working_resolution{.finest_cell = 0.4, .most_cells = 2'000'000};

/// A mesh seen from above in a chart. The grid has a border of empty cells.
struct TopView {
  HeightField top;
  HeightField lowest_vertex;  ///< The lowest in each cell, even if hidden. It reveals the walls of holes.
  double front_share = 0;     ///< The share of the seen cells whose triangle faces up.
};

/// A part of a chart, between two heights.
struct Viewport {
  Grid grid;
  double lowest = -infinity;
  double highest = infinity;
  const HeightField* ceiling = nullptr;  ///< If set, surfaces above it are ignored too.
};

/// Rasterises the highest upward-facing surface within the viewport, in a chart of any shape. Leaves
/// `front_share` at zero.
/// \pre The viewport's ceiling, if any, is on the viewport's grid.
TopView view_through(const Mesh& mesh, const Chart& chart, const Viewport& viewport);

/// Rasterises the highest surface of the whole mesh, whichever way its triangles face.
/// \pre The chart is flat, and the mesh is not empty.
TopView top_view(const Mesh& mesh, const Chart& chart, Resolution resolution);

}  // namespace arcmend
