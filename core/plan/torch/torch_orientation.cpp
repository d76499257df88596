#include "plan/torch/torch_orientation.h"

#include "geometry/planar/field_filters.h"
#include "plan/planner.h"
#include "simulate/torch_clearance.h"

namespace arcmend {
namespace {

constexpr double station_step = 1.5;
constexpr double lean_tolerance = 0.035;  // About 2°.
constexpr double wall_margin = 1.2;

struct Station {
  WeldPoint point;
  double seconds = 0;  // Since the station before.
  bool is_given = false;
  Vec2 heading;  // Of the move to it.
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

/// The mean of a lean that lags within the turn limit and one that leads within it.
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

/// Shortens each lean until its push and work angles are allowed, on the moves to and from its station.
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
  constexpr int rounds = 8;
  smooth(stations, limits);
  if (std::min(limits.greatest_push_deg, limits.greatest_work_deg) >= limits.greatest_tilt_deg) return;
  for (int round = 0; round < rounds; ++round) {
    hold_push_and_work(stations, limits);
    smooth(stations, limits);
  }
  hold_push_and_work(stations, limits);
}

/// Leans a little away from every contact, and eases into that. Returns whether there was one.
bool lean_away(Stations& stations, const HeightField& surface, const Chart& chart, Nozzle nozzle,
               double margin) {
  constexpr std::ptrdiff_t ease = 7;
  constexpr double push = 0.06;
  std::vector<Vec2> pushes(stations.size());
  bool touched = false;
  for (std::ptrdiff_t k = 0; k < std::ssize(stations); ++k) {
    const WeldPoint& point = stations[k].point;
    const std::optional<Vec2> away = nozzle_contact(nozzle, point.at, point.lean, surface, chart, margin);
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

std::vector<WeldPoint> clear_of_walls(Stations stations, const HeightField& surface, const Chart& chart,
                                      const PlanSettings& settings, const Progress& progress) {
  constexpr int most_rounds = 24;
  hold_to_limits(stations, settings.torch);
  for (int round = 0;
       round < most_rounds && lean_away(stations, surface, chart, settings.nozzle, wall_margin); ++round) {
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
      !lean_away(stations, surface, context.chart, context.settings.nozzle, 0.2))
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

Plan leaning(Plan plan, std::span<const Vec2> leans, const Survey& survey, const Wires& wires,
             const PlanSettings& settings, const Progress& progress) {
  for (std::size_t face = 0; face < leans.size(); ++face) {
    if (leans[face] == Vec2{}) continue;
    const Chart& chart = *survey.faces[face].chart;
    HeightField surface =
        survey.faces[face].worn.cropped(work_window(survey, face, wires, settings), no_metal);
    for (Bead& bead : plan.beads) {
      if (bead.face != face) continue;
      Stations stations = stations_along(bead.path, chart);
      for (Station& station : stations) station.point.lean = station.point.lean + leans[face];
      bead.path.points = clear_of_walls(std::move(stations), surface, chart, settings, progress);
      Depositor(surface, chart).lay(bead.path, wires[bead.wire]);
    }
  }
  return plan;
}

}  // namespace arcmend
