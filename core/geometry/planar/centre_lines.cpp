#include "geometry/planar/centre_lines.h"

#include <queue>

#include "geometry/planar/field_filters.h"
#include "geometry/planar/region_algebra.h"

namespace arcmend {
namespace {

/// mm. The range of the raster's cell size. Empirical.
constexpr double finest_cell = 0.2;
constexpr double coarsest_cell = 0.6;
/// Cells. A path is still climbing to the ridge while its clearance grows by `least_climb` over `look_ahead`.
/// Empirical.
constexpr std::size_t look_ahead = 3;
constexpr double least_climb = 1.5;
/// Cells. The sigma that smooths the raster's steps out of a line. Empirical.
constexpr double smoothing_cells = 2.5;
/// mm. The tolerances for simplifying a smoothed line and an unsmoothed one. Empirical.
constexpr double smoothed_tolerance = 0.05;
constexpr double unsmoothed_tolerance = 0.02;

/// The cheapest paths from one cell to all others. A step costs more the nearer it is to the outline.
struct Ways {
  std::vector<std::size_t> previous;
  std::vector<double> length;
  Patch reached;
};

bool cuts_corner(Cell from, Cell step, const Field<float>& clearance) {
  return clearance[from + Cell{step.i, 0}] <= 0 || clearance[from + Cell{0, step.j}] <= 0;
}

Ways ways_from(std::size_t root, const Field<float>& clearance) {
  const Grid& grid = clearance.grid();
  Ways ways{std::vector<std::size_t>(grid.size(), root), std::vector<double>(grid.size()), {}};
  std::vector<double> costs(grid.size(), infinity);
  using Entry = std::pair<double, std::size_t>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  queue.emplace(costs[root] = 0, root);
  while (!queue.empty()) {
    const auto [cost, from] = queue.top();
    queue.pop();
    if (cost > costs[from]) continue;
    ways.reached.push_back(from);
    for (const Cell step : all_steps) {
      const Cell next = grid.cell_of(from) + step;
      if (clearance.value_or(next, 0) <= 0 || cuts_corner(grid.cell_of(from), step, clearance)) continue;
      const std::size_t to = grid.index(next);
      const double stride = step.i != 0 && step.j != 0 ? std::numbers::sqrt2 : 1;
      const double total = cost + stride / square(square(clearance[to]));
      if (total >= costs[to]) continue;
      ways.previous[to] = from;
      ways.length[to] = ways.length[from] + stride;
      queue.emplace(costs[to] = total, to);
    }
  }
  std::ranges::stable_sort(ways.reached, std::greater<>{}, [&](std::size_t k) { return ways.length[k]; });
  return ways;
}

/// Drops the first cells, where the path still climbs from the outline to the ridge of the clearance.
void trim_climb(Patch& way, const Field<float>& clearance) {
  std::size_t first = 0;
  while (first + 2 * look_ahead < way.size() &&
         clearance[way[first + look_ahead]] - clearance[way[first]] > least_climb * clearance.grid().cell) {
    ++first;
  }
  way.erase(way.begin(), way.begin() + static_cast<std::ptrdiff_t>(first));
}

Polyline line_through(const Patch& way, const Region& piece, const Grid& grid) {
  Polyline steps;
  for (const std::size_t k : way) steps.push_back(grid.centre(k));
  const Polyline line = simplified(smoothed(steps, smoothing_cells * grid.cell), smoothed_tolerance);
  return contains(piece, line) ? line : simplified(steps, unsmoothed_tolerance);
}

/// Each cell's distance to the outside. Unless the piece is too thin, it is first shrunk by half a cell, so
/// that no step cuts a corner of the outline.
Field<float> clearance_in(const Region& piece) {
  const double cell = std::clamp(area_of(piece) / perimeter_of(piece) / 2, finest_cell, coarsest_cell);
  const Grid grid = Grid::covering(bounds_of(piece).grown(1.5 * cell), cell);
  Mask inside = rasterised(offset(piece, -cell / 2), grid);
  if (std::ranges::count(inside.values(), 1) < 2) inside = rasterised(piece, grid);
  return distance_to(inverted(inside));
}

void cover_round(std::size_t k, double reach, Mask& covered) {
  const Grid& grid = covered.grid();
  const Vec2 middle = grid.centre(k);
  grid.for_each_in(Box{middle, middle}.grown(reach), [&](Cell c) {
    const Vec2 away = grid.centre(c) - middle;
    if (dot(away, away) <= square(reach)) covered[c] = 1;
  });
}

/// The centre paths of the cells that are connected to `seed`. Marks the cells that they cover.
std::vector<Patch> ways_round(std::size_t seed, const Field<float>& clearance, double slack, Mask& covered) {
  const std::size_t root = ways_from(seed, clearance).reached.front();
  const Ways ways = ways_from(root, clearance);
  Mask on_line(clearance.grid());
  on_line[root] = 1;
  std::vector<Patch> found;
  for (const std::size_t tip : ways.reached) {
    if (covered[tip]) continue;
    Patch way{tip};
    while (!on_line[way.back()]) way.push_back(ways.previous[way.back()]);
    for (const std::size_t k : way) {
      on_line[k] = 1;
      cover_round(k, clearance[k] + slack, covered);
    }
    trim_climb(way, clearance);
    std::ranges::reverse(way);
    if (found.empty()) trim_climb(way, clearance);
    found.push_back(std::move(way));
  }
  return found;
}

}  // namespace

std::vector<Polyline> centre_lines(const Region& piece, double slack) {
  if (piece.empty()) return {};
  const Field<float> clearance = clearance_in(piece);
  Mask covered(clearance.grid());
  std::vector<Polyline> lines;
  // A neck narrower than a cell splits the raster, so there may be more than one seed.
  for (std::size_t seed = 0; seed < clearance.size(); ++seed) {
    if (clearance[seed] <= 0 || covered[seed]) continue;
    for (const Patch& way : ways_round(seed, clearance, slack, covered)) {
      if (way.size() > 1) lines.push_back(line_through(way, piece, clearance.grid()));
    }
  }
  if (lines.empty()) lines.push_back({piece.rings[0][0], piece.rings[0][1]});
  return lines;
}

}  // namespace arcmend
