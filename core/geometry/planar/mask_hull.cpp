#include "geometry/planar/mask_hull.h"

namespace arcmend {

Ring hull_of(const Mask& mask) {
  const Grid& grid = mask.grid();
  std::vector<Vec2> ends;  // Only the ends of a row can be on the hull.
  for (int j = 0; j < grid.rows; ++j) {
    Cell first{0, j};
    Cell last{grid.columns - 1, j};
    while (first.i <= last.i && !mask[first]) ++first.i;
    while (last.i > first.i && !mask[last]) --last.i;
    if (first.i <= last.i) ends.push_back(grid.centre(first));
    if (first.i < last.i) ends.push_back(grid.centre(last));
  }
  return convex_hull(std::move(ends));
}

}  // namespace arcmend
