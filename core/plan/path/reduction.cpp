#include "plan/path/reduction.h"

#include "geometry/planar/polyline.h"

namespace arcmend {
namespace {

/// The sag of a move is measured on pieces no longer than this many mm. Empirical.
constexpr double sag_probe_length = 10;

}  // namespace

double straying(Vec3 point, Vec3 a, Vec3 b, Tolerance tolerance) {
  const Vec3 foot = mix(a, b, nearest_fraction(point.xy(), a.xy(), b.xy()));
  return std::max(distance(point.xy(), foot.xy()) / tolerance.sideways,
                  std::abs(point.z - foot.z) / tolerance.height);
}

std::vector<Vec3> reduced(const std::vector<Vec3>& points, Tolerance tolerance) {
  if (points.size() < 3) return points;
  const auto share = [&](std::size_t a, std::size_t k, std::size_t b) {
    return straying(points[k], points[a], points[b], tolerance);
  };
  const auto spans = [&](std::size_t a, std::size_t b) {
    for (std::size_t k = a + 1; k < b; ++k) {
      if (share(a, k, b) > 1) return false;
    }
    return true;
  };
  // On a winding bead, the first points that Douglas-Peucker keeps are arbitrary, so some can be dropped
  // again.
  const std::vector<std::size_t> kept = indices_to_keep(0, points.size() - 1, farthest_by(share));
  std::vector<Vec3> result{points.front()};
  std::size_t last = 0;
  for (std::size_t k = 1; k < kept.size(); ++k) {
    if (k + 1 < kept.size() && spans(last, kept[k + 1])) continue;
    last = kept[k];
    result.push_back(points[last]);
  }
  return result;
}

std::vector<Vec3> bent(const std::vector<Vec3>& points, const Chart& chart, double sag) {
  if (chart.is_flat() || points.empty()) return points;
  std::vector<Vec3> result{points.front()};
  for (std::size_t k = 1; k < points.size(); ++k) {
    const auto in_space = [&](double t) { return chart.to_space(mix(points[k - 1], points[k], t)); };
    const int probes = 1 + floor_to_int(distance(points[k - 1], points[k]) / sag_probe_length);
    double worst = 0;
    for (int n = 0; n < probes; ++n) {
      const Vec3 chord = mix(in_space(1.0 * n / probes), in_space((n + 1.0) / probes), 0.5);
      worst = std::max(worst, distance(chord, in_space((n + 0.5) / probes)));
    }
    // The sag is proportional to the square of a chord's length.
    const int moves = std::max(1, ceil_to_int(probes * std::sqrt(worst / sag)));
    for (int n = 1; n <= moves; ++n) result.push_back(mix(points[k - 1], points[k], 1.0 * n / moves));
  }
  return result;
}

}  // namespace arcmend
