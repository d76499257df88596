#include "plan/torch/stations.h"

namespace arcmend {
namespace {

/// The number of times that the push and work limits and the turn limit are applied in turn. Empirical.
constexpr int limit_rounds = 8;

/// A station is kept if interpolation misses its tip by more than this many mm.
constexpr double tip_tolerance = 0.05;

/// Applies the tilt and turn limits. The turn is limited once forward and once backward along the bead, and
/// the two results are averaged, so that the lean neither lags nor leads.
void smooth(Stations& stations, const TorchAngles& settings) {
  const double rate = radians(settings.greatest_turn_deg_s);
  std::vector<Vec2> lagging;
  for (const Station& station : stations)
    lagging.push_back(at_most(station.point.lean, std::tan(radians(settings.greatest_tilt_deg))));
  std::vector<Vec2> leading = lagging;
  for (std::size_t k = 1, back = stations.size() - 1; k < stations.size(); ++k, --back) {
    lagging[k] = lagging[k - 1] + at_most(lagging[k] - lagging[k - 1], rate * stations[k].seconds);
    leading[back - 1] =
        leading[back] + at_most(leading[back - 1] - leading[back], rate * stations[back].seconds);
  }
  for (std::size_t k = 0; k < stations.size(); ++k) stations[k].point.lean = mix(lagging[k], leading[k], 0.5);
}

/// Reduces a lean until its push and work angles are within limits, on the moves to and from station `k`.
Vec2 within_push_and_work(Vec2 lean, const Stations& stations, std::size_t k, const TorchAngles& limits) {
  const Vec2 most{std::tan(radians(limits.greatest_push_deg)), std::tan(radians(limits.greatest_work_deg))};
  for (const Vec2 ahead : {stations[k].heading, stations[std::min(k + 1, stations.size() - 1)].heading}) {
    if (norm(ahead) == 0) continue;
    lean = std::clamp(dot(lean, ahead), -most.x, most.x) * ahead +
           std::clamp(cross(ahead, lean), -most.y, most.y) * turned_left(ahead);
  }
  return lean;
}

void hold_push_and_work(Stations& stations, const TorchAngles& limits) {
  for (std::size_t k = 0; k < stations.size(); ++k)
    stations[k].point.lean = within_push_and_work(stations[k].point.lean, stations, k, limits);
}

}  // namespace

Stations stations_along(const WeldPath& path, const Chart& chart, double longest_step) {
  Stations stations{{path.points[0], 0, true, unit((path.points[1].at - path.points[0].at).xy())}};
  for (std::size_t k = 1; k < path.points.size(); ++k) {
    const Vec3 from = path.points[k - 1].at;
    const WeldPoint to = path.points[k];
    const double length = distance(chart.to_space(from), chart.to_space(to.at));
    const int steps = std::max(1, ceil_to_int(length / longest_step));
    for (int step = 1; step <= steps; ++step) {
      stations.push_back({between(path.points[k - 1], to, 1.0 * step / steps),
                          length / steps * 0.06 / to.speed_m_min, step == steps, unit((to.at - from).xy())});
    }
  }
  return stations;
}

Vec2 allowed_lean(Vec2 lean, const Stations& stations, std::size_t k, const TorchAngles& limits) {
  return within_push_and_work(at_most(lean, std::tan(radians(limits.greatest_tilt_deg))), stations, k,
                              limits);
}

void hold_to_limits(Stations& stations, const TorchAngles& limits) {
  smooth(stations, limits);
  if (std::min(limits.greatest_push_deg, limits.greatest_work_deg) >= limits.greatest_tilt_deg) return;
  for (int round = 0; round < limit_rounds; ++round) {
    hold_push_and_work(stations, limits);
    smooth(stations, limits);
  }
  hold_push_and_work(stations, limits);
}

std::vector<WeldPoint> points_of(const Stations& stations, double lean_tolerance) {
  const auto straying = [&](std::size_t a, std::size_t k, std::size_t b) {
    const WeldPoint expected = between(stations[a].point, stations[b].point,
                                       static_cast<double>(k - a) / static_cast<double>(b - a));
    return std::max(distance(stations[k].point.lean, expected.lean) / lean_tolerance,
                    distance(stations[k].point.at, expected.at) / tip_tolerance);
  };
  std::vector<WeldPoint> points{stations[0].point};
  for (std::size_t first = 0, k = 1; k < stations.size(); ++k) {
    if (!stations[k].is_given) continue;
    for (const std::size_t kept : indices_to_keep(first, k, farthest_by(straying))) {
      if (kept != first) points.push_back(stations[kept].point);
    }
    first = k;
  }
  return points;
}

}  // namespace arcmend
