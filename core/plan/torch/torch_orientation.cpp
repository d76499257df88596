#include "plan/torch/torch_orientation.h"

#include "geometry/planar/field_filters.h"
#include "simulate/torch_clearance.h"

namespace arcmend {
namespace {

/// The greatest distance in mm between the stations at which the lean is computed. Empirical.
constexpr double station_step = 1.5;

/// A station is dropped if interpolation gives its lean to within this slope, which is about 2°.
constexpr double lean_tolerance = 0.035;

/// The clearance in mm that the nozzle should keep from a wall. Empirical.
constexpr double wall_margin = 1.2;

/// An upright torch is left as it is if its nozzle has this clearance in mm. Empirical.
constexpr double upright_margin = 0.2;

/// The number of times that the push and work limits and the turn limit are applied in turn. Empirical.
constexpr int limit_rounds = 8;

/// Leaning away from walls: the greatest number of rounds, the greatest change of slope in one round, and the
/// number of stations on each side of a contact over which the change fades out. Empirical.
constexpr int most_lean_rounds = 24;
constexpr double lean_step = 0.06;
constexpr std::ptrdiff_t lean_ease_stations = 7;

struct Station {
  WeldPoint point;
  double seconds = 0;     // The travel time from the previous station.
  bool is_given = false;  // Whether it is a point of the original path.
  Vec2 heading;           // The direction of the move to this station.
};

using Stations = std::vector<Station>;

Stations stations_along(const WeldPath& path, const Chart& chart) {
  Stations stations{{path.points[0], 0, true, unit((path.points[1].at - path.points[0].at).xy())}};
  for (std::size_t k = 1; k < path.points.size(); ++k) {
    const Vec3 from = path.points[k - 1].at;
    const WeldPoint to = path.points[k];
    const double length = distance(chart.to_space(from), chart.to_space(to.at));
    const int steps = std::max(1, ceil_to_int(length / station_step));
    for (int step = 1; step <= steps; ++step) {
      stations.push_back({between(path.points[k - 1], to, 1.0 * step / steps),
                          length / steps * 0.06 / to.speed_m_min, step == steps, unit((to.at - from).xy())});
    }
  }
  return stations;
}

Vec2 at_most(Vec2 vector, double length) { return norm(vector) > length ? length * unit(vector) : vector; }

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

/// Reduces each lean until its push and work angles are within limits, on the moves to and from its station.
void hold_push_and_work(Stations& stations, const TorchAngles& limits) {
  const Vec2 most{std::tan(radians(limits.greatest_push_deg)), std::tan(radians(limits.greatest_work_deg))};
  for (std::size_t k = 0; k < stations.size(); ++k) {
    Vec2& lean = stations[k].point.lean;
    for (const Vec2 ahead : {stations[k].heading, stations[std::min(k + 1, stations.size() - 1)].heading}) {
      if (norm(ahead) == 0) continue;
      lean = std::clamp(dot(lean, ahead), -most.x, most.x) * ahead +
             std::clamp(cross(ahead, lean), -most.y, most.y) * turned_left(ahead);
    }
  }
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

/// Leans the torch a little away from every contact, with a gradual change along the bead. Returns whether
/// there was any contact.
bool lean_away(Stations& stations, const HeightField& surface, const Chart& chart, Nozzle nozzle,
               double margin) {
  std::vector<Vec2> changes(stations.size());
  bool touched = false;
  for (std::ptrdiff_t k = 0; k < std::ssize(stations); ++k) {
    const WeldPoint& point = stations[k].point;
    const std::optional<Vec2> away = nozzle_contact(nozzle, point.at, point.lean, surface, chart, margin);
    if (!away) continue;
    touched = true;
    for (std::ptrdiff_t n = std::max<std::ptrdiff_t>(0, k - lean_ease_stations);
         n <= k + lean_ease_stations && n < std::ssize(stations); ++n)
      changes[n] =
          changes[n] +
          (lean_step / 2 * (1 - static_cast<double>(std::abs(n - k)) / (lean_ease_stations + 1))) * *away;
  }
  for (std::size_t k = 0; k < stations.size(); ++k)
    stations[k].point.lean = stations[k].point.lean + at_most(changes[k], lean_step);
  return touched;
}

/// The points of the original path, plus the stations that are needed to follow the lean.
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

std::vector<WeldPoint> clear_of_walls(Stations stations, const HeightField& surface, const Chart& chart,
                                      const PlanSettings& settings, const Progress& progress) {
  hold_to_limits(stations, settings.torch);
  for (int round = 0;
       round < most_lean_rounds && lean_away(stations, surface, chart, settings.nozzle, wall_margin);
       ++round) {
    progress.check();
    hold_to_limits(stations, settings.torch);
  }
  return points_of(stations);
}

}  // namespace

WeldPath orient_torch(WeldPath path, const HeightField& surface, const HeightField& guide,
                      const PlanContext& context) {
  if (path.points.size() < 2) return path;
  const TorchAngles& angles = context.settings.torch;
  const Vec2 wanted{-std::tan(radians(angles.push_deg)), std::tan(radians(angles.work_deg))};
  Stations stations = stations_along(path, context.chart);
  if (guide.size() == 0 && norm(wanted) == 0 &&
      !lean_away(stations, surface, context.chart, context.settings.nozzle, upright_margin))
    return path;
  for (Station& station : stations) {
    Vec2& lean = station.point.lean;
    const Cell cell = guide.grid().cell_at(station.point.at.xy());
    if (guide.grid().contains(cell)) lean = -1 * slope_at(guide, context.chart, cell);
    lean = lean + wanted.x * station.heading + wanted.y * turned_left(station.heading);
  }
  path.points =
      clear_of_walls(std::move(stations), surface, context.chart, context.settings, context.progress);
  return path;
}

WeldPath lean_further(WeldPath path, Vec2 lean, const HeightField& surface, const Chart& chart,
                      const PlanSettings& settings, const Progress& progress) {
  ARCMEND_REQUIRE(path.points.size() >= 2);
  Stations stations = stations_along(path, chart);
  for (Station& station : stations) station.point.lean = station.point.lean + lean;
  path.points = clear_of_walls(std::move(stations), surface, chart, settings, progress);
  return path;
}

}  // namespace arcmend
