#include "plan/fill/convex_split.h"

#include "geometry/planar/region_algebra.h"

namespace arcmend {
namespace {

/// Only this many of the sharpest corners are tried, because every pair of them is tested.
constexpr std::size_t most_corners = 16;

/// A smoothed corner has several vertices, so its turn is measured over this many mm each way.
constexpr double corner_span = 9;

/// A concave turn of more than this many degrees is a corner. Empirical.
constexpr double concave_turn_deg = 45;

/// Only this range of a cut, as shares of its length, must be inside. Its ends lie on the outline itself.
constexpr double cut_test_from = 0.01;
constexpr double cut_test_to = 0.99;

/// A cut must leave parts of at least this area, in mm². Empirical.
constexpr double least_part_mm2 = 1;

/// The indices of the sharpest concave corners, in order along the ring.
std::vector<std::size_t> concave_corners(const Ring& ring) {
  const std::vector<double> stations = stations_of(ring);
  std::vector<std::pair<double, std::size_t>> turns;
  for (std::size_t k = 0; k < ring.size(); ++k) {
    const Polyline around = walk(ring, stations[k] - corner_span, 2 * corner_span);
    const Vec2 in = ring[k] - around.front();
    const Vec2 out = around.back() - ring[k];
    const double turn = std::atan2(cross(in, out), dot(in, out));
    if (turn < -radians(concave_turn_deg)) turns.emplace_back(turn, k);
  }
  std::ranges::sort(turns);
  std::vector<std::size_t> corners;
  for (const auto& turn : turns) {
    const auto beside = [&](std::size_t other) {
      return std::abs(stations[other] - stations[turn.second]) < corner_span;
    };
    if (corners.size() < most_corners && std::ranges::none_of(corners, beside))
      corners.push_back(turn.second);
  }
  std::ranges::sort(corners);
  return corners;
}

std::vector<Region> cut(const Region& region, std::size_t from, std::size_t to) {
  const Ring& ring = region.rings.front();
  const Region side{{Ring(&ring[from], &ring[to] + 1)}};
  return {intersected(region, side), subtracted(region, side)};
}

}  // namespace

double convexity_of(const std::vector<Region>& parts) {
  double total = 0;
  double weighted = 0;
  for (const Region& part : parts) {
    std::vector<Vec2> points;
    for (const Ring& ring : part.rings) points.insert(points.end(), ring.begin(), ring.end());
    total += area_of(part);
    weighted += square(area_of(part)) / std::max(1e-9, signed_area(convex_hull(points)));
  }
  return weighted / total;
}

std::vector<Region> split_by_convexity(const Region& region) {
  ARCMEND_REQUIRE(!region.empty());
  const Ring& ring = region.rings.front();
  const std::vector<std::size_t> corners = concave_corners(ring);
  std::vector<Region> best;
  for (std::size_t a = 0; a < corners.size(); ++a) {
    for (std::size_t b = a + 1; b < corners.size(); ++b) {
      const Vec2 from = ring[corners[a]];
      const Vec2 to = ring[corners[b]];
      if (!contains(region, mix(from, to, cut_test_from), mix(from, to, cut_test_to))) continue;
      std::vector<Region> parts = cut(region, corners[a], corners[b]);
      if (std::ranges::any_of(parts, [](const Region& part) { return area_of(part) < least_part_mm2; }))
        continue;
      if (best.empty() || convexity_of(parts) > convexity_of(best)) best = std::move(parts);
    }
  }
  return best;
}

}  // namespace arcmend
