#include "plan/torch/torch_orientation.h"

#include "geometry/planar/field_filters.h"
#include "plan/torch/stations.h"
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

/// Leaning away from walls: the greatest number of rounds, the greatest change of slope in one round, and the
/// number of stations on each side of a contact over which the change fades out. Empirical.
constexpr int most_lean_rounds = 24;
constexpr double lean_step = 0.06;
constexpr std::ptrdiff_t lean_ease_stations = 7;

/// For each station, a lean at which it was found clear. Most leans stay as they are from round to round, and
/// need no second test.
using ClearLeans = std::vector<std::optional<Vec2>>;

/// Leans the torch a little away from every contact, with a gradual change along the bead. Returns whether
/// there was any contact.
bool lean_away(Stations& stations, const HeightField& surface, const Chart& chart, Nozzle nozzle,
               double margin, ClearLeans& clear) {
  clear.resize(stations.size());
  std::vector<Vec2> changes(stations.size());
  bool touched = false;
  for (std::ptrdiff_t k = 0; k < std::ssize(stations); ++k) {
    const WeldPoint& point = stations[k].point;
    if (clear[k] == point.lean) continue;
    const std::optional<Vec2> away = nozzle_contact(nozzle, point.at, point.lean, surface, chart, margin);
    if (!away) {
      clear[k] = point.lean;
      continue;
    }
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

std::vector<WeldPoint> clear_of_walls(Stations stations, const HeightField& surface, const Chart& chart,
                                      const PlanSettings& settings, const Progress& progress) {
  hold_to_limits(stations, settings.torch);
  ClearLeans clear;
  for (int round = 0;
       round < most_lean_rounds && lean_away(stations, surface, chart, settings.nozzle, wall_margin, clear);
       ++round) {
    progress.check();
    hold_to_limits(stations, settings.torch);
  }
  return points_of(stations, lean_tolerance);
}

}  // namespace

WeldPath orient_torch(WeldPath path, const HeightField& surface, const HeightField& guide,
                      const PlanContext& context) {
  if (path.points.size() < 2) return path;
  const TorchAngles& angles = context.settings.torch;
  const Vec2 wanted{-std::tan(radians(angles.push_deg)), std::tan(radians(angles.work_deg))};
  Stations stations = stations_along(path, context.chart, station_step);
  if (ClearLeans clear;
      guide.size() == 0 && norm(wanted) == 0 &&
      !lean_away(stations, surface, context.chart, context.settings.nozzle, upright_margin, clear))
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
  Stations stations = stations_along(path, chart, station_step);
  for (Station& station : stations) station.point.lean = station.point.lean + lean;
  path.points = clear_of_walls(std::move(stations), surface, chart, settings, progress);
  return path;
}

}  // namespace arcmend
