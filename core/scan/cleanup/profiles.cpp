#include "scan/cleanup/profiles.h"

#include "base/numbers.h"
#include "geometry/mesh/neighbours.h"
#include "geometry/mesh/surfels.h"
#include "geometry/mesh/thinning.h"
#include "scan/cloud_surface.h"

namespace arcmend {
namespace {

/// Only about this many points are searched, so that the test is quick on a large cloud.
constexpr std::size_t patch_points = 60'000;
/// About this many of them are tested.
constexpr std::size_t tested_points = 400;
/// Neighbours lie on a line if they spread less than this share as far across it as along it. Empirical.
constexpr double line_spread_share = 0.4;
/// On a line, the neighbours reach six spacings, so the first cube is one and a half spacings.
constexpr double reaches_per_first_cube = 4;
/// Each round's cube is at least this much larger. The rounds cover profiles over 100 spacings apart.
constexpr double cube_growth = 1.3;
constexpr int most_rounds = 12;
/// A cube's diagonal is then shorter than the way to the next profile, so no two profiles are mixed.
constexpr double cubes_between_profiles = 2.5;

/// How the neighbours of most points lie.
struct Texture {
  bool is_lines = false;
  double reach = 0;
};

Texture texture_of(const std::vector<Vec3>& points) {
  const Neighbours neighbours(points, Neighbours::Distance::InSpace);
  std::vector<double> reaches;
  std::size_t lines = 0;
  for (std::size_t k = 0; k < points.size(); k += 1 + points.size() / tested_points) {
    const std::array nearby = neighbours.points_near(points[k]);
    const Vec3 spread = spread_of(nearby).deviation;
    if (spread.y < line_spread_share * spread.x) ++lines;
    reaches.push_back(distance(points[k], nearby.back()));
  }
  return {2 * lines > reaches.size(), median_of(reaches)};
}

/// The points nearest to the one in the middle of the list, without repeats.
std::vector<Vec3> middle_patch(std::vector<Vec3> points) {
  const Vec3 middle = points[points.size() / 2];
  if (points.size() > patch_points) {
    std::ranges::nth_element(points, points.begin() + patch_points, {},
                             [&](Vec3 p) { return dot(p - middle, p - middle); });
    points.resize(patch_points);
  }
  std::ranges::sort(points, {}, [](Vec3 p) { return std::tuple(p.x, p.y, p.z); });
  points.erase(std::ranges::unique(points).begin(), points.end());
  if (points.size() < Neighbours::count) points.assign(Neighbours::count, middle);
  return points;
}

}  // namespace

std::optional<Problem> even_out_profiles(std::vector<Vec3>& points, const Progress& progress) {
  if (points.size() < fewest_cloud_points) return std::nullopt;
  const std::vector<Vec3> patch = middle_patch(points);
  Texture texture = texture_of(patch);
  if (!texture.is_lines) return std::nullopt;
  double cube = 0;
  for (int round = 0; round < most_rounds && texture.is_lines; ++round) {
    progress.check();
    cube = std::max(cube_growth * cube, texture.reach / reaches_per_first_cube);
    const std::vector<Vec3> means =
        clustered(patch, cube, patch[0] - Vec3{cube / 2, cube / 2, cube / 2}).means;
    if (means.size() < Neighbours::count) return std::nullopt;
    texture = texture_of(means);
  }
  if (texture.is_lines) return std::nullopt;
  // The neighbours now just reach the next profile.
  cube = std::max(cube, texture.reach / cubes_between_profiles);
  std::vector<Vec3> even = clustered(points, cube, patch[0] - Vec3{cube / 2, cube / 2, cube / 2}).means;
  if (even.size() < fewest_cloud_points) return std::nullopt;
  Problem note{ProblemCode::ProfilesEvened, {as_figure(points.size()), rounded(cube, 2)}};
  points = std::move(even);
  return note;
}

}  // namespace arcmend
