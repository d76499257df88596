#include "plan/torch/torch_orientation.h"

#include <numeric>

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

/// A wall is sought in `wall_probes` steps up to this many bead widths from the wire. It must stand this many
/// mm above the tip, at most of the stations within `wall_vote_stations`. Empirical.
constexpr double wall_reach_widths = 0.75;
constexpr int wall_probes = 3;
constexpr double least_wall_height = 1.5;
constexpr std::ptrdiff_t wall_vote_stations = 5;

/// Above the nozzle, the torch is tested in up to this many lengths of this many mm. The top of the walls is
/// sought at this step.
constexpr int deep_lengths = 4;
constexpr double deep_length = 33;
constexpr double wall_top_step = 6;

/// For each station, a lean at which it was found clear. Most leans stay as they are from round to round, and
/// need no second test.
using ClearLeans = std::vector<std::optional<Vec2>>;

/// The highest metal that a leaning torch could meet from these stations.
double highest_near(const Stations& stations, const HeightField& surface) {
  Box box;
  for (const Station& station : stations) box.add(station.point.at.xy());
  const Grid places = Grid::covering(box.grown(deep_length), wall_top_step);
  double highest = -infinity;
  places.for_each(
      [&](Cell c) { highest = std::fmax(highest, surface.value_or(places.centre(c), no_metal)); });
  return highest;
}

/// In a deep pocket, a torch that leans towards a wall meets it far above the nozzle's face. The neck is a
/// little thicker than the nozzle, so it always keeps the whole margin.
std::optional<Vec2> torch_contact(Nozzle nozzle, const WeldPoint& point, const HeightField& surface,
                                  const Chart& chart, double margin, double highest) {
  std::optional<Vec2> away = nozzle_contact(nozzle, point.at, point.lean, surface, chart, margin);
  for (int k = 0; k < deep_lengths && !away; ++k) {
    nozzle.stick_out += deep_length;
    if (point.at.z + nozzle.stick_out - nozzle.diameter > highest) break;
    away = nozzle_contact(nozzle, point.at, point.lean, surface, chart, k == 0 ? margin : wall_margin);
  }
  return away;
}

/// Leans the torch a little away from every contact, with a gradual change along the bead. Returns whether
/// there was any contact.
bool lean_away(Stations& stations, const HeightField& surface, const Chart& chart, Nozzle nozzle,
               double margin, ClearLeans& clear) {
  clear.resize(stations.size());
  std::vector<Vec2> changes(stations.size());
  const double highest = highest_near(stations, surface);
  bool touched = false;
  for (std::ptrdiff_t k = 0; k < std::ssize(stations); ++k) {
    const WeldPoint& point = stations[k].point;
    if (clear[k] == point.lean) continue;
    const std::optional<Vec2> away = torch_contact(nozzle, point, surface, chart, margin, highest);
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

/// Whether the parent metal rises beside the tip, in this direction, at more than 45°.
bool has_wall(Vec3 tip, Vec2 way, const HeightField& parent, double width) {
  const double step = wall_reach_widths * width / wall_probes;
  for (int probe = 1; probe <= wall_probes; ++probe) {
    const float top = parent.value_or(tip.xy() + (probe * step) * way, no_metal);
    if (top > tip.z + least_wall_height &&
        top - parent.value_or(tip.xy() + ((probe - 1) * step) * way, no_metal) > step)
      return true;
  }
  return false;
}

/// Points the wire into a steep wall that the bead runs along, so that the wall fuses. Returns whether there
/// is one.
bool lean_into_walls(Stations& stations, const HeightField& parent, const PlanContext& context) {
  const double slope = std::tan(radians(context.settings.wall_lean_deg));
  const double width = context.speeds.nominal().width;
  if (slope == 0) return false;
  std::vector<double> sides(stations.size());  // 1 for a wall on the left, and -1 on the right.
  for (std::size_t k = 0; k < stations.size(); ++k) {
    const Vec2 left = turned_left(stations[k].heading);
    const Vec3 tip = stations[k].point.at;
    sides[k] = int{has_wall(tip, left, parent, width)} - int{has_wall(tip, -1 * left, parent, width)};
  }
  bool leans = false;
  for (std::ptrdiff_t k = 0; k < std::ssize(stations); ++k) {
    // The vote of the stations round it keeps the torch from nodding along a broken wall.
    const auto first = sides.begin() + std::max<std::ptrdiff_t>(0, k - wall_vote_stations);
    const auto end = sides.begin() + std::min(std::ssize(sides), k + wall_vote_stations + 1);
    const double side = std::round(std::accumulate(first, end, 0.0) / static_cast<double>(end - first));
    stations[k].point.lean = (-side * slope) * turned_left(stations[k].heading);
    leans = leans || side != 0;
  }
  return leans;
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

WeldPath orient_torch(WeldPath path, const TorchSurroundings& around, const PlanContext& context) {
  const auto& [surface, guide, parent] = around;
  if (path.points.size() < 2) return path;
  const TorchAngles& angles = context.settings.torch;
  const Vec2 wanted{-std::tan(radians(angles.push_deg)), std::tan(radians(angles.work_deg))};
  Stations stations = stations_along(path, context.chart, station_step);
  const bool has_walls =
      guide.size() == 0 && parent != nullptr && lean_into_walls(stations, *parent, context);
  if (ClearLeans clear;
      guide.size() == 0 && norm(wanted) == 0 && !has_walls &&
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
