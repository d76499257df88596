#include "prepare/mesh/cut_surface.h"

#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// mm. A point must be this far above the surface, so that one that only lies on it is not cut.
constexpr double least_excess = 0.005;
/// The scan may meet the surface this many cells from a cut cell, as at the trimmed edge of a face.
constexpr double near_cell_count = 5;

}  // namespace

bool CutSurface::removes(Vec3 point) const {
  const Vec3 at = chart.to_chart(point);
  return at.z < ceiling && at.z > height_at(heights, at.xy()) + least_excess;
}

Vec3 CutSurface::point_over(Vec2 place) const {
  return chart.to_space(at_height(place, height_at(heights, place)));
}

Mask CutSurface::near_cells() const {
  Mask near = grown(is_cut, near_cell_count * is_cut.grid().cell);
  for (std::size_t k = 0; k < near.size(); ++k) near[k] = near[k] && is_metal(heights[k]);
  return near;
}

}  // namespace arcmend
