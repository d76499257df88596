#pragma once

#include <vector>

#include "geometry/planar/field.h"

namespace arcmend {

/// The paraboloid z0 - k r² over one drop.
struct Cap {
  Vec2 middle;  ///< The centre, in grid cells.
  Vec2 cell;    ///< The size of one cell in space.
  double curvature = 0;
  double reach = 0;
  double volume_mm3 = 0;
};

/// Raises a cap until the space between it and the surface holds its volume. Most of the planner's time is
/// spent here, so it keeps its buffers from one drop to the next.
class Pool {
 public:
  /// Raises `surface` to the cap, and returns the height of the apex. The search for it starts at `guess`,
  /// which is returned if no cell is within reach.
  float fill(HeightField& surface, const Cap& cap, float guess);

 private:
  std::vector<float*> rows_;  // The first cell in reach, in each row of the surface.
  std::vector<float> row_sags_;
  std::vector<float> column_sags_;
  std::vector<float> levels_;  // For each cell in reach, the apex at which the cap would touch it.
};

}  // namespace arcmend
