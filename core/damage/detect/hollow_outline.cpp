#include "damage/detect/hollow_outline.h"

#include "base/numbers.h"
#include "geometry/planar/region.h"

namespace arcmend {
namespace {

/// The outline lies this many cells outside the hollow's, and is simplified by less than that.
constexpr double margin_cells = 1;
constexpr double tolerance_cells = 0.4;
/// Its height is taken from the metal within this many cells.
constexpr double height_search_cells = 2.5;
/// In mm. With no longer steps, it follows a curved surface. Empirical.
constexpr double longest_step = 8;
/// A job file holds a stroke's points exactly if they have this many decimals.
constexpr int saved_decimals = 2;

Vec3 as_saved(Vec3 p) {
  return {rounded(p.x, saved_decimals), rounded(p.y, saved_decimals), rounded(p.z, saved_decimals)};
}

/// On a grid that wraps, the region goes on across the seam.
Region region_round(const Patch& cells, const Grid& grid) {
  const Box bounds = bounds_of(cells, grid);
  Mask mask(grid.window(bounds.grown((margin_cells + 2) * grid.cell)));
  for (const std::size_t k : cells) {
    Vec2 centre = grid.centre(k);
    if (centre.y < bounds.low.y - grid.cell / 2) centre.y += grid.period();
    mask[mask.grid().cell_at(centre)] = 1;
  }
  const Field<float> to_cells = distance_to(mask);
  return region_above(make_field<float>(mask.grid(), [&](std::size_t k) { return -to_cells[k]; }),
                      -margin_cells * grid.cell);
}

double highest_near(Vec2 point, const HeightField& worn) {
  double highest = no_metal;
  worn.grid().for_each_in(Box{point, point}.grown(height_search_cells * worn.grid().cell),
                          [&](Cell c) { highest = std::fmax(highest, worn[c]); });
  return highest;
}

}  // namespace

std::vector<Vec3> outline_of(const Patch& cells, const HeightField& worn, const Chart& chart) {
  if (cells.empty()) return {};
  std::vector<Vec3> outline;
  for (const Ring& ring : region_round(cells, worn.grid()).rings) {
    const std::size_t first = outline.size();
    Polyline loop =
        subdivided(closed(simplified_ring(ring, tolerance_cells * worn.grid().cell)), longest_step);
    loop.pop_back();
    for (const Vec2 point : loop) {
      if (const double height = highest_near(point, worn); is_metal(height))
        outline.push_back(as_saved(chart.to_space(at_height(point, height))));
    }
    if (outline.size() == first) continue;
    outline.push_back(outline[first]);
    if (first > 0) outline.push_back(outline[0]);
  }
  return outline;
}

std::vector<Vec3> outline_of(const Mask& cells, const HeightField& worn, const Chart& chart) {
  Patch patch;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (cells[k]) patch.push_back(k);
  }
  return outline_of(patch, worn, chart);
}

std::vector<Vec3> outline_of(DamageId label, const Face& face) {
  return outline_of(
      make_field<std::uint8_t>(face.labels.grid(), [&](std::size_t k) { return face.labels[k] == label; }),
      face.worn, *face.chart);
}

std::vector<std::vector<Vec3>> loops_of(std::span<const Vec3> outline) {
  std::vector<std::vector<Vec3>> loops;
  for (auto first = outline.begin(); first != outline.end();) {
    const auto last = std::find(first + 1, outline.end(), *first);
    const auto end = last == outline.end() ? last : last + 1;
    loops.emplace_back(first, end);
    first = loops.size() > 1 && end != outline.end() ? end + 1 : end;
  }
  return loops;
}

}  // namespace arcmend
