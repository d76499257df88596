#include "plan/fill/surface_tracks.h"

#include "geometry/planar/geodesic.h"
#include "geometry/planar/region_algebra.h"
#include "plan/fill/linking.h"

namespace arcmend {
namespace {

/// Distances along the surface are computed on a grid with this many cells in a pitch, and this many cells of
/// margin. Empirical.
constexpr double ground_cells_per_pitch = 5;
constexpr double ground_margin_cells = 3;

/// If no area is a whole pitch further in, the last ring is tried this many pitches nearer. Empirical.
constexpr double last_ring_slack_pitches = 0.4;

/// The outermost passes lie this many pitches inside the outline. Empirical.
constexpr double edge_inset_pitches = 0.1;

/// Rings and passes are simplified to this tolerance, in mm. Empirical.
constexpr double surface_track_tolerance = 0.05;

/// Passes are joined if their ends are within this many pitches. Empirical.
constexpr double pass_join_pitches = 3.5;

constexpr auto unknown = static_cast<float>(infinity);

Field<Vec3> ground_under(const Region& core, const FillSpec& spec) {
  const double cell = spec.pitch / ground_cells_per_pitch;
  const Grid grid = Grid::covering(bounds_of(core).grown(ground_margin_cells * cell), cell);
  return make_field<Vec3>(grid, [&](std::size_t k) { return spec.ground(grid.centre(k)); });
}

/// The distance in space from a place on the surface to the nearest point of the outline.
double way_to_outline(Vec2 place, const Region& core, const FillSpec& spec) {
  Nearest nearest;
  for (const Ring& ring : core.rings)
    nearest = std::ranges::min(nearest, nearest_on(closed(ring), place), {}, &Nearest::distance);
  return distance(spec.ground(place), spec.ground(nearest.point));
}

/// The distance along the surface from a line through the middle of `core`; negative on the line's right.
Field<float> distances_across(const Region& core, const FillSpec& spec) {
  const Field<Vec3> ground = ground_under(core, spec);
  const Grid& grid = ground.grid();
  const Vec2 left = turned_left(heading(spec.angle));
  const auto aside = [&, middle = grid.bounds().centre()](std::size_t k) {
    return dot(grid.centre(k) - middle, left);
  };
  const Field<float> distances =
      surface_distances(ground, make_field<float>(grid, [&](std::size_t k) {
                          return std::abs(aside(k)) < grid.cell
                                     ? distance(ground[k], spec.ground(grid.centre(k) - aside(k) * left))
                                     : infinity;
                        }));
  return make_field<float>(grid, [&](std::size_t k) { return std::copysign(distances[k], aside(k)); });
}

/// The parts of a ring that lie inside `core`.
Tracks inside_of(const Ring& ring, const Region& core, double step) {
  Polyline line = subdivided(closed(ring), step);
  std::ranges::rotate(line, std::ranges::find_if(line, [&](Vec2 point) { return !contains(core, point); }));
  Tracks parts(1);
  for (const Vec2 point : line) {
    if (contains(core, point)) {
      parts.back().push_back(point);
    } else if (!parts.back().empty()) {
      parts.emplace_back();
    }
  }
  std::erase_if(parts, [](const Polyline& part) { return part.size() < 2; });
  return parts;
}

}  // namespace

Nest surface_rings(const Region& core, const FillSpec& spec) {
  ARCMEND_REQUIRE(spec.ground != nullptr);
  const Field<Vec3> ground = ground_under(core, spec);
  const Grid& grid = ground.grid();
  const Mask inside = rasterised(core, grid);
  const Field<float> depths = surface_distances(
      ground, make_field<float>(grid, [&](std::size_t k) {
        if (!inside[k]) return 0.0F;
        const bool on_rim =
            std::ranges::any_of(all_steps, [&](Cell step) { return !inside[grid.cell_of(k) + step]; });
        return on_rim ? static_cast<float>(way_to_outline(grid.centre(k), core, spec)) : unknown;
      }));
  const double pitch = spec.pitch_across(2 * std::ranges::max(depths.values()));
  return nested_rings(core, pitch, [&](const Region& /*outer*/, int count) {
    // The last ring is tried a little nearer, so that a ridge exactly at its distance still gets a pass.
    const Region inner = region_above(depths, count * pitch);
    return tidied(inner.empty() ? region_above(depths, (count - last_ring_slack_pitches) * pitch) : inner,
                  grid.cell / 2, surface_track_tolerance);
  });
}

Tracks surface_passes(const Region& core, const Region& region, const FillSpec& spec) {
  ARCMEND_REQUIRE(spec.ground != nullptr);
  const Field<float> across = distances_across(core, spec);
  const Mask inside = rasterised(core, across.grid());
  double low = infinity;
  double high = -infinity;
  for (std::size_t k = 0; k < across.size(); ++k) {
    if (!inside[k]) continue;
    low = std::min(low, across[k] + edge_inset_pitches * spec.pitch);
    high = std::max(high, across[k] - edge_inset_pitches * spec.pitch);
  }
  if (!(low <= high)) return {};
  const double pitch = spec.pitch_across(high - low);
  const int gaps = round_to_int((high - low) / pitch);
  Tracks passes;
  for (int k = 0; k <= gaps; ++k) {
    for (const Ring& ring : region_above(across, (low + high + (2 * k - gaps) * pitch) / 2).rings) {
      for (const Polyline& pass : inside_of(ring, core, across.grid().cell / 2))
        passes.push_back(simplified(k % 2 == 0 ? pass : reversed(pass), surface_track_tolerance));
    }
  }
  return joined_end_to_end(std::move(passes), region, pass_join_pitches * pitch);
}

}  // namespace arcmend
