#include "finish/cut_patterns.h"

#include "base/range.h"
#include "geometry/planar/region_algebra.h"

namespace arcmend {
namespace {

/// The passes of a flat end are at most this share of its width apart. Usual practice.
constexpr double flat_step_share = 0.7;
/// Share of the step-over. Rings at this spacing leave no gap in corners down to a right angle.
constexpr double corner_share = 0.85;
/// mm. The tolerance of the offsets that make the rings. Empirical.
constexpr double ring_tolerance = 0.002;
/// mm. The longest segment of a turn that blends one ring into the next. Empirical.
constexpr double blend_step = 3;
/// A vertex is a corner if the sine of its left turn is greater than this. Empirical.
constexpr double least_corner_sine = 0.01;
/// Ring spacings. A corner gets a spur from this distance to the next turn, and a wedge above the second.
/// Empirical.
constexpr double spur_gap = 1.3;
constexpr double wedge_gap = 1.6;
/// Step-overs. How far a wedge extends along the turn. Empirical.
constexpr double longest_wedge = 1.5;
/// Step-overs. A raster row cuts through a gap up to this long. Empirical.
constexpr double longest_bridged_gap = 6;
/// The base length of a link between raster rows: this many step-overs, but at least `least_link` mm.
/// Empirical.
constexpr double link_steps = 4;
constexpr double least_link = 5.0;

std::vector<Ring> rings_in(const Ring& outline, double spacing) {
  std::vector<Ring> rings{outline};
  for (int k = 1;; ++k) {
    Region inner = offset({{outline}}, -k * spacing, ring_tolerance);
    const bool is_last = inner.empty();
    if (is_last) inner = offset({{outline}}, -(k - 0.5) * spacing, ring_tolerance);
    if (!inner.empty()) rings.push_back(inner.rings[0]);
    if (is_last) return rings;
  }
}

Polyline round_from(const Ring& ring, Vec2 near) {
  return walk(ring, nearest_on(closed(ring), near).station, length_of(closed(ring)));
}

bool is_corner(const Polyline& turn, std::size_t n) {
  return n == 0 || n + 1 == turn.size() ||
         cross(unit(turn[n] - turn[n - 1]), unit(turn[n + 1] - turn[n])) > least_corner_sine;
}

/// Adds one turn of the spiral, which blends from ring `k` into the next.
void add_turn(Polyline& spiral, const std::vector<Ring>& rings, std::size_t k, double step) {
  const double spacing = corner_share * step;
  const Polyline next = closed(rings[k + 1]);
  const Polyline after = closed(rings[std::min(k + 2, rings.size() - 1)]);
  const Polyline turn = subdivided(round_from(rings[k], spiral.back()), blend_step);
  const std::vector<double> stations = stations_of(turn);
  for (std::size_t n = k == 0 ? 0 : 1; n < turn.size(); ++n) {
    const double share = stations[n] / stations.back();
    const Vec2 inner = nearest_on(next, turn[n]).point;
    const Vec2 own = spiral.emplace_back(mix(turn[n], inner, share));
    if (!is_corner(turn, n)) continue;
    // A sharp corner would leave a gap, so it gets a spur out to the next turn and back.
    const Vec2 beside = mix(inner, nearest_on(after, inner).point, share);
    if (distance(own, beside) < spur_gap * spacing) continue;
    spiral.push_back(beside);
    // Where two corners converge on a long ridge, a wedge of stock would be left between their spurs.
    if (distance(own, beside) > wedge_gap * spacing) {
      const Vec2 onward =
          n + 1 < turn.size() ? mix(turn[n + 1], nearest_on(next, turn[n + 1]).point, share) : own;
      const Vec2 along = std::min(longest_wedge * step, distance(own, onward)) * unit(onward - own);
      spiral.insert(spiral.end(), {own + along, own + 0.5 * along, beside});
    }
    spiral.push_back(own);
  }
}

/// The X ranges to cut in one raster row, extended by a cell at each end. Short gaps are cut through.
std::vector<Range> runs_at(const Mask& cells, double y, double step) {
  const Grid& grid = cells.grid();
  std::vector<Range> runs;
  for (int i = 0; i < grid.columns; ++i) {
    const double x = grid.centre(Cell{i, 0}).x;
    const auto is_set = [&](double shift) { return cells.value_or(Vec2{x, y + shift}, 0) != 0; };
    if (!is_set(0) && !is_set(step / 2) && !is_set(-step / 2)) continue;
    if (runs.empty() || x - runs.back().high > longest_bridged_gap * step + grid.cell)
      runs.push_back({x - grid.cell});
    runs.back().high = x + grid.cell;
  }
  return runs;
}

}  // namespace

double step_over(double radius, double scallop) {
  return 2 * std::sqrt(square(radius) - square(radius - scallop));
}

double step_over(const Cutter& cutter, double scallop, double slope) {
  const double round = step_over(cutter.corner, std::min(scallop, cutter.corner)) / std::hypot(1.0, slope);
  // Across a slope, a flat end leaves stairs.
  const double flat = std::min(flat_step_share * 2 * cutter.flat_radius(), scallop / std::max(slope, 1e-9));
  return std::max(round, flat);
}

Polyline spiral_in(const Ring& outline, double step) {
  const std::vector<Ring> rings = rings_in(outline, corner_share * step);
  Polyline spiral = closed(outline);
  for (std::size_t k = 0; k + 1 < rings.size(); ++k) add_turn(spiral, rings, k, step);
  if (rings.size() > 1) extend(spiral, round_from(rings.back(), spiral.back()));
  return spiral;
}

std::vector<Polyline> raster_over(const Mask& cells, double step) {
  const Box box = cells.grid().bounds();
  const double longest_link = std::max(link_steps * step, least_link);
  std::vector<Polyline> passes;
  for (int row = 0; box.low.y + row * step <= box.high.y; ++row) {
    const double y = box.low.y + row * step;
    for (const Range run : runs_at(cells, y, step)) {
      const Polyline line =
          row % 2 == 0 ? Polyline{{run.low, y}, {run.high, y}} : Polyline{{run.high, y}, {run.low, y}};
      const auto leads_here = [&](const Polyline& pass) {
        return std::abs(y - step - pass.back().y) < step / 2 &&
               std::abs(pass.back().x - line[0].x) < longest_link + (run.high - run.low) / 2;
      };
      const auto before = std::ranges::find_if(passes, leads_here);
      extend(before != passes.end() ? *before : passes.emplace_back(), line);
    }
  }
  return passes;
}

std::vector<Polyline> cross_raster_over(const Mask& cells, double step) {
  const Grid& grid = cells.grid();
  Mask turned(Grid{{grid.origin.y, grid.origin.x}, grid.cell, grid.rows, grid.columns});
  grid.for_each([&](Cell c) { turned[Cell{c.j, c.i}] = cells[c]; });
  std::vector<Polyline> passes = raster_over(turned, step);
  for (Polyline& pass : passes) {
    for (Vec2& place : pass) std::swap(place.x, place.y);
  }
  return passes;
}

}  // namespace arcmend
