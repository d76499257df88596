#include "scan/cleanup/depth_steps.h"

#include <set>

#include "base/numbers.h"
#include "base/problem.h"
#include "geometry/mesh/neighbours.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {
namespace {

/// In mm. A finer step is below the depth that a damage must reach.
constexpr double least_coarse_step = 0.45;
/// Fewer levels may be the faces of a machined part. More are not counted, so that the test is quick.
constexpr std::size_t fewest_levels = 5;
constexpr std::size_t most_levels = 500;
/// Depths are one level if they round to the same multiple of this, in mm.
constexpr double level_width = 0.01;
/// The steps are regular if this share of them are within this share of the median. Empirical.
constexpr double least_regular_share = 0.7;
constexpr double step_tolerance = 0.05;
/// An axis is the depth if it is within 45° of the cloud's normal.
constexpr double least_depth_cosine = 0.7;
/// Of about this many points, this share lie inside a terrace. On the rings of a turned part, few do.
/// Empirical.
constexpr std::size_t tested_points = 500;
constexpr double least_terrace_share = 0.2;

using Coordinate = double Vec3::*;

/// The distinct values in rising order; none if they are too many.
std::vector<double> levels_of(const std::vector<Vec3>& points, Coordinate axis) {
  std::set<double> levels;
  for (const Vec3& point : points) {
    levels.insert(level_width * std::round(point.*axis / level_width));
    if (levels.size() > most_levels) return {};
  }
  return {levels.begin(), levels.end()};
}

/// The step between the levels, if it is regular and coarse.
std::optional<double> step_of(const std::vector<double>& levels) {
  if (levels.size() < fewest_levels) return std::nullopt;
  std::vector<double> steps(levels.size() - 1);
  for (std::size_t k = 0; k < steps.size(); ++k) steps[k] = levels[k + 1] - levels[k];
  const double usual = median_of(steps);
  const auto regular = std::ranges::count_if(
      steps, [&](double step) { return std::abs(step - usual) < step_tolerance * usual; });
  if (usual < least_coarse_step ||
      static_cast<double>(regular) < least_regular_share * static_cast<double>(steps.size()))
    return std::nullopt;
  return usual;
}

/// Whether many points have all their neighbours on their own level.
bool is_terraced(const std::vector<Vec3>& points, Coordinate axis) {
  if (points.size() < Neighbours::count) return false;
  const Neighbours neighbours(points, Neighbours::Distance::InSpace);
  double tested = 0;
  double level = 0;
  for (std::size_t k = 0; k < points.size(); k += 1 + points.size() / tested_points) {
    ++tested;
    const auto is_level = [&](Vec3 p) { return std::abs(p.*axis - points[k].*axis) < level_width; };
    if (std::ranges::all_of(neighbours.points_near(points[k]), is_level)) ++level;
  }
  return level > least_terrace_share * tested;
}

}  // namespace

void require_fine_depths(const std::vector<Vec3>& points) {
  for (const Coordinate axis : {&Vec3::z, &Vec3::y, &Vec3::x}) {
    const std::optional<double> step = step_of(levels_of(points, axis));
    // The other two axes may well be a regular grid.
    if (step && std::abs(spread_of(points).frame.z.*axis) > least_depth_cosine && is_terraced(points, axis))
      throw InputError(ProblemCode::DepthSteps, {rounded(*step, 2)});
  }
}

}  // namespace arcmend
