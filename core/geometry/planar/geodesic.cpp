#include "geometry/planar/geodesic.h"

#include <queue>

namespace arcmend {
namespace {

constexpr std::array<Cell, 8> round_a_cell{
    {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};

/// The least distance to `point` by way of the segment a to b, along which the known distance varies linearly
/// from `at_a` to `at_b`.
double through(Vec3 point, Vec3 a, double at_a, Vec3 b, double at_b) {
  const double length = distance(a, b);
  const double gain = (at_b - at_a) / length;
  if (!(std::abs(gain) < 1)) return infinity;
  const double foot = dot(point - a, b - a) / length;
  const double aside = distance(point, mix(a, b, foot / length));
  const double station = std::clamp(foot - aside * gain / std::sqrt(1 - gain * gain), 0.0, length);
  return at_a + gain * station + std::sqrt(square(aside) + square(station - foot));
}

}  // namespace

Field<float> surface_distances(const Field<Vec3>& points, Field<float> known) {
  const Grid& grid = points.grid();
  const auto given = make_field<std::uint8_t>(grid, [&](std::size_t k) { return std::isfinite(known[k]); });
  using Entry = std::pair<float, std::size_t>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (std::size_t k = 0; k < known.size(); ++k) {
    if (given[k]) queue.emplace(known[k], k);
  }
  while (!queue.empty()) {
    const auto [here, k] = queue.top();
    queue.pop();
    for (std::size_t n = 0; n < round_a_cell.size() && here == known[k]; ++n) {
      const Cell to = grid.cell_of(k) + Cell{-round_a_cell[n].i, -round_a_cell[n].j};
      if (given.value_or(to, 1) || known[to] <= here) continue;
      double way = here + distance(points[k], points[to]);
      for (const Cell beside : {to + round_a_cell[(n + 1) % 8], to + round_a_cell[(n + 7) % 8]}) {
        if (grid.contains(beside))
          way = std::min(way, through(points[to], points[k], here, points[beside], known[beside]));
      }
      if (static_cast<float>(way) >= known[to]) continue;
      known[to] = static_cast<float>(way);
      queue.emplace(known[to], grid.index(to));
    }
  }
  return known;
}

}  // namespace arcmend
