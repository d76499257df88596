#include "plan/aiming.h"

#include "geometry/field_filters.h"
#include "simulate/torch_watch.h"

namespace arcmend {
namespace {

constexpr double station_step = 1.5;
constexpr double lean_tolerance = 0.035;  // About 2°.
constexpr double wall_margin = 1.2;

struct Station {
  WeldPoint point;
  double seconds = 0;  // Since the station before.
  bool is_given = false;
};

using Stations = std::vector<Station>;

Stations stations_along(const WeldPath& path, const Chart& chart) {
  Stations stations{{path.points[0], 0, true}};
  for (std::size_t k = 1; k < path.points.size(); ++k) {
    const Vec3 from = path.points[k - 1].at;
    const WeldPoint to = path.points[k];
    const double length = distance(chart.to_space(from), chart.to_space(to.at));
    const int steps = std::max(1, ceil_to_int(length / station_step));
    for (int step = 1; step <= steps; ++step) {
      stations.push_back({{mix(from, to.at, 1.0 * step / steps), to.speed_m_min},
                          length / steps * 0.06 / to.speed_m_min,
                          step == steps});
    }
  }
  return stations;
}

Vec2 at_most(Vec2 vector, double length) { return norm(vector) > length ? length * unit(vector) : vector; }

/// The mean of a lean that lags within the turn limit and one that leads within it.
void hold_to_limits(Stations& stations, const PlanSettings& settings) {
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

/// Leans a little away from every contact, and eases into that. Returns whether there was one.
bool lean_away(Stations& stations, const HeightField& surface, const Chart& chart, double margin) {
  constexpr std::ptrdiff_t ease = 7;
  constexpr double push = 0.06;
  std::vector<Vec2> pushes(stations.size());
  bool touched = false;
  for (std::ptrdiff_t k = 0; k < std::ssize(stations); ++k) {
    const WeldPoint& point = stations[k].point;
    const std::optional<Vec2> away = nozzle_contact(point.at, point.lean, surface, chart, margin);
    if (!away) continue;
    touched = true;
    for (std::ptrdiff_t n = std::max<std::ptrdiff_t>(0, k - ease); n <= k + ease && n < std::ssize(stations);
         ++n)
      pushes[n] = pushes[n] + (push / 2 * (1 - static_cast<double>(std::abs(n - k)) / (ease + 1))) * *away;
  }
  for (std::size_t k = 0; k < stations.size(); ++k)
    stations[k].point.lean = stations[k].point.lean + at_most(pushes[k], push);
  return touched;
}

/// The given points, and those between them that the lean needs.
std::vector<WeldPoint> points_of(const Stations& stations) {
  const Straying straying = [&](std::size_t a, std::size_t k, std::size_t b) {
    const double t = static_cast<double>(k - a) / static_cast<double>(b - a);
    return distance(stations[k].point.lean, mix(stations[a].point.lean, stations[b].point.lean, t)) /
           lean_tolerance;
  };
  std::vector<WeldPoint> points{stations[0].point};
  for (std::size_t first = 0, k = 1; k < stations.size(); ++k) {
    if (!stations[k].is_given) continue;
    for (const std::size_t kept : indices_to_keep(first, k, straying)) {
      if (kept != first) points.push_back(stations[kept].point);
    }
    first = k;
  }
  return points;
}

}  // namespace

WeldPath aimed(WeldPath path, const HeightField& surface, const HeightField& guide, const Workshop& shop) {
  constexpr int most_rounds = 24;
  Stations stations = stations_along(path, shop.chart);
  if (guide.size() == 0 && !lean_away(stations, surface, shop.chart, 0.2)) return path;
  for (Station& station : stations) {
    const Cell cell = guide.grid().cell_at(station.point.at.xy());
    if (guide.grid().contains(cell)) station.point.lean = -1 * slope_at(guide, shop.chart, cell);
  }
  hold_to_limits(stations, shop.settings);
  for (int round = 0; round < most_rounds && lean_away(stations, surface, shop.chart, wall_margin); ++round) {
    shop.progress.check();
    hold_to_limits(stations, shop.settings);
  }
  path.points = points_of(stations);
  return path;
}

}  // namespace arcmend
