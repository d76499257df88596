#include "scan/cleanup/far_strays.h"

#include "geometry/mesh/voxel.h"
#include "geometry/solids.h"

namespace arcmend {
namespace {

/// A smaller cloud has no clear bulk.
constexpr std::size_t fewest_points = 200;
/// The bulk is found from about this many points, and leaves out one in this many at each end of each axis.
constexpr std::size_t sampled_points = 20'000;
constexpr std::size_t points_per_outlier = 50;
/// In sizes of the bulk. Lone points are dropped beyond the first distance, and all points beyond the second.
/// Nearer strays do not spoil the scan's size, and are left to the mesher. Empirical.
constexpr double far_sizes = 0.5;
constexpr double remote_sizes = 10;
/// A point is part of a body if there are this many in the 27 cubes round it, each of this share of the
/// bulk's size. Empirical.
constexpr std::size_t fewest_in_body = 4;
constexpr double cube_sizes = 0.05;

Block bulk_of(const std::vector<Vec3>& points) {
  Block bulk;
  for (const auto axis : {&Vec3::x, &Vec3::y, &Vec3::z}) {
    std::vector<double> values;
    for (std::size_t k = 0; k < points.size(); k += 1 + points.size() / sampled_points)
      values.push_back(points[k].*axis);
    std::ranges::sort(values);
    const std::size_t skipped = values.size() / points_per_outlier;
    bulk.low.*axis = values[skipped];
    bulk.high.*axis = values[values.size() - 1 - skipped];
  }
  return bulk;
}

std::size_t count_round(Voxel voxel, const VoxelMap<std::size_t>& counts) {
  std::size_t sum = 0;
  for (int k = 0; k < 27; ++k) {
    const auto entry = counts.find(voxel + Voxel{k % 3 - 1, k / 3 % 3 - 1, k / 9 - 1});
    if (entry != counts.end()) sum += entry->second;
  }
  return sum;
}

}  // namespace

std::optional<Problem> drop_far_strays(std::vector<Vec3>& points) {
  if (points.size() < fewest_points) return std::nullopt;
  const Block bulk = bulk_of(points);
  const double size = norm(bulk.size());
  const double cube = cube_sizes * size;
  const auto is_far = [&](Vec3 p) { return distance(bulk, p) > far_sizes * size; };
  if (size <= 0 || std::ranges::none_of(points, is_far)) return std::nullopt;
  VoxelMap<std::size_t> counts;
  for (const Vec3 point : points) ++counts[Voxel::at(point, cube)];
  std::vector<Vec3> strays;
  std::erase_if(points, [&](Vec3 p) {
    if (!is_far(p)) return false;
    if (distance(bulk, p) < remote_sizes * size && count_round(Voxel::at(p, cube), counts) >= fewest_in_body)
      return false;
    strays.push_back(p);
    return true;
  });
  if (strays.empty()) return std::nullopt;
  return Problem{ProblemCode::StraysDropped,
                 {as_figure(strays.size())},
                 std::ranges::max(strays, {}, [&](Vec3 p) { return distance(bulk, p); })};
}

}  // namespace arcmend
