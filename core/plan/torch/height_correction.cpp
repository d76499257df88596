#include "plan/torch/height_correction.h"

#include "geometry/planar/field_filters.h"
#include "simulate/torch_clearance.h"

namespace arcmend {
namespace {

/// A tip this many mm deep in ripple or in a crossing bead does no harm, and is not worth more points.
constexpr double harmless_burial = 1.2;

/// Beyond that depth, the tip rises this many mm for each further mm, until it is on the surface. Empirical.
constexpr double rise_gain = 2;

/// The depth is averaged over this many drops on each side. Empirical.
constexpr std::ptrdiff_t rise_ease_drops = 3;

/// A corrected move is sampled at this step, in mm. Empirical.
constexpr double rise_sample_step = 2;
/// In mm. A tip this far below the surface is in a wall, if the surface falls at this slope, 62°, over one of
/// these distances. Beads are not that steep. Empirical.
constexpr double least_wall_burial = 1.6;
constexpr double least_wall_fall = 1.9;
constexpr std::array wall_test_reaches{1.0, 1.6};
/// In mm. A tip this near to a wall may be in it, because the edge is known only to within a cell. It steps
/// aside by more than a cell. Empirical.
constexpr double wall_berth = 0.3;
constexpr double sidestep = 0.5;
/// The tip is lifted over a wall for this many drops on each side, so that the sampled move cannot miss it.
constexpr std::ptrdiff_t wall_lift_drops = 2;

/// For each drop, the rise that lifts the tip out of the metal, smoothed over a few millimetres.
std::vector<double> rises_for(const std::vector<double>& clearances) {
  std::vector<double> rises(clearances.size());
  for (std::ptrdiff_t k = 0; k < std::ssize(rises); ++k) {
    double sum = 0;
    for (std::ptrdiff_t n = k - rise_ease_drops; n <= k + rise_ease_drops; ++n) {
      sum += std::fmax(0.0, -clearances[std::clamp<std::ptrdiff_t>(n, 0, std::ssize(rises) - 1)]);
    }
    const double burial = sum / (2 * rise_ease_drops + 1);
    rises[k] = std::clamp(rise_gain * (burial - harmless_burial), 0.0, burial);
  }
  return rises;
}

/// How deep a tip is in a steep wall; 0 if it is not in one.
double burial_in_wall(Vec3 tip, const HeightField& surface) {
  const double burial = surface.value_or(tip.xy(), no_metal) - tip.z;
  const auto is_open = [&](Cell step) {
    return std::ranges::any_of(wall_test_reaches, [&](double reach) {
      return surface.value_or(tip.xy() + reach * direction_of(step), no_metal) <
             tip.z + burial - least_wall_fall * reach;
    });
  };
  return burial > least_wall_burial && std::ranges::any_of(all_steps, is_open) ? burial : 0;
}

/// The step that takes a tip out of the berth of a steep wall; zero if it is not in one.
Vec2 step_from_wall(Vec3 tip, const HeightField& surface) {
  Vec2 away;
  for (const Cell step : all_steps) {
    if (burial_in_wall(tip + at_height(wall_berth * direction_of(step), 0), surface) > 0)
      away = away - direction_of(step);
  }
  return at_most(sidestep * away, sidestep);
}

/// For each drop, its step away from the walls that it still grazes after its rise. A tip that is lifted
/// instead would run high above the floor for as long as it follows the wall.
std::vector<Vec2> sidesteps_for(const std::vector<Drop>& drops, const std::vector<double>& rises,
                                const HeightField& surface) {
  std::vector<Vec2> steps(drops.size());
  for (std::ptrdiff_t k = 0; k < std::ssize(drops); ++k) {
    const Vec2 away = step_from_wall(drops[k].at + Vec3{0, 0, rises[k]}, surface);
    for (std::ptrdiff_t n = std::max<std::ptrdiff_t>(0, k - wall_lift_drops);
         n <= k + wall_lift_drops && n < std::ssize(steps); ++n)
      steps[n] = steps[n] + away;
  }
  for (Vec2& step : steps) step = at_most(step, sidestep);
  return steps;
}

/// A smoothed outline can cut through the points of a jagged wall. They are too short for `rises_for` to
/// notice.
void lift_over_walls(std::vector<double>& rises, const std::vector<Drop>& drops, const HeightField& surface) {
  for (std::ptrdiff_t k = 0; k < std::ssize(drops); ++k) {
    const Vec3 halfway = mix(drops[k].at, drops[std::min(k + 1, std::ssize(drops) - 1)].at, 0.5);
    const double rise =
        std::max(burial_in_wall(drops[k].at, surface), burial_in_wall(halfway, surface)) - harmless_burial;
    for (std::ptrdiff_t n = std::max<std::ptrdiff_t>(0, k - wall_lift_drops);
         n <= k + wall_lift_drops && n < std::ssize(rises); ++n)
      rises[n] = std::max(rises[n], rise);
  }
}

}  // namespace

WeldPath correct_height(const HeightField& surface, WeldPath path, const PlanContext& context) {
  const std::vector<Drop> drops = drops_of(path, context.chart, context.model);
  if (drops.empty()) return path;
  Box box;
  for (const Drop& drop : drops) box.add(Box{drop.at.xy(), drop.at.xy()}.grown(drop.reach));
  HeightField scratch = surface.cropped(surface.grid().window_round(box), no_metal);
  std::vector<double> rises =
      rises_for(lay_and_check_clearance(drops, scratch, context.chart, std::nullopt).tip_clearances);
  lift_over_walls(rises, drops, surface);
  const std::vector<Vec2> sidesteps = sidesteps_for(drops, rises, surface);
  if (std::ranges::max(rises) < context.settings.tolerance.height / 2 &&
      std::ranges::all_of(sidesteps, [](Vec2 step) { return step == Vec2{}; }))
    return path;

  const auto raised = [&](Vec3 point, double station) {
    const std::size_t k = std::min(static_cast<std::size_t>(station / drops[0].length), rises.size() - 1);
    return point + at_height(sidesteps[k], rises[k]);
  };
  WeldPath result{path.current_a, {{raised(path.points[0].at, 0), path.points[0].speed_m_min}}, path.spread};
  double station = 0;
  for (std::size_t k = 1; k < path.points.size(); ++k) {
    const Vec3 from = path.points[k - 1].at;
    const WeldPoint to = path.points[k];
    const double length = distance(context.chart.to_space(from), context.chart.to_space(to.at));
    const int steps = std::max(1, ceil_to_int(length / rise_sample_step));
    std::vector<Vec3> move{result.points.back().at};
    for (int step = 1; step <= steps; ++step)
      move.push_back(raised(mix(from, to.at, 1.0 * step / steps), station + length * step / steps));
    move = reduced(move, context.settings.tolerance);
    for (const Vec3 point : std::span(move).subspan(1)) result.points.push_back({point, to.speed_m_min});
    station += length;
  }
  return result;
}

}  // namespace arcmend
