#include "damage/chart/damage_clusters.h"

#include "base/parallel.h"
#include "damage/detect/cladding.h"
#include "damage/detect/damage_finder.h"
#include "damage/detect/marks.h"
#include "damage/reference/flat_back.h"
#include "damage/reference/surface_distance.h"
#include "geometry/mesh/voxel.h"

namespace arcmend {
namespace {

/// The area of a mesh for each sample. Empirical.
constexpr double deviation_mm2_per_sample = 1.2;
/// The limits on the number of samples. Empirical.
constexpr double fewest_deviation_samples = 20'000.0;
constexpr double most_deviation_samples = 250'000.0;
/// The most samples that are kept as collision points. Empirical.
constexpr std::size_t most_collision_samples = 80'000;
/// A point is off the reference surface if it is past its edge by over this share of its height. Empirical.
constexpr double greatest_beyond_share = 0.5;

/// In mm. Points are grouped in voxels of this size. Empirical.
constexpr double voxel_size = 5;
/// Damages this many voxels apart could reach each other with their beads.
constexpr int neighbourhood = 4;
/// A voxel is on the rim of wear if its mean depth is this share of the threshold. Empirical.
constexpr double fringe_threshold_share = 0.4;
/// Touching voxels are on opposite sides of a wall if the cosine between their normals is less. Empirical.
constexpr double opposite_sides_cosine = -0.7;
/// Separate voxels are on one face if their normals agree within this cosine, and their heights within this
/// many mm. Empirical.
constexpr double same_face_cosine = 0.85;
constexpr double same_face_height = 12;
/// A cluster with fewer points is dropped. Empirical.
constexpr std::size_t fewest_cluster_points = 2;

/// In mm. The scan within this radius tells whether a point is at its edge. Empirical.
constexpr double edge_test_radius = 12;
/// It is at the edge if the centre of those points is off to one side by the radius over this. Empirical.
constexpr double edge_offset_divisor = 6;
/// A point is raised if it is this many thresholds above the reference surface. Empirical.
constexpr double raised_point_thresholds = 2;
/// The most raised points that are tested for being at the edge. Empirical.
constexpr std::size_t most_raised_tests = 200;

std::size_t samples_for(const Mesh& mesh) {
  return static_cast<std::size_t>(
      std::clamp(area_of(mesh) / deviation_mm2_per_sample, fewest_deviation_samples, most_deviation_samples));
}

std::vector<WearPoint> measured(const SurveyInput& scan, const ReferenceShape& shape) {
  const SurfaceDistance surface_distance(shape.mesh, samples_for(shape.mesh));
  const Surfels surfels = surfels_of(scan.mesh, samples_for(scan.mesh));
  const RoughCladArea clad(scan.settings.cladding, surface_distance, shape.axis);
  std::optional<SurfaceDistance> as_turned;
  if (!shape.as_turned.triangles.empty()) as_turned.emplace(shape.as_turned, samples_for(shape.as_turned));
  std::vector<Mark> watched = scan.settings.watched;
  for (Mark& mark : watched) {
    for (Vec3& point : mark.points) point = surface_distance.rough(point).foot.at;
  }
  std::vector<WearPoint> points(surfels.size());
  parallel_for(points.size(), [&](std::size_t k) {
    scan.progress.check();
    SurfaceDistance::Reading reading = surface_distance.fine(surfels[k]);
    if (as_turned && reading.height < 0) {
      const SurfaceDistance::Reading own = as_turned->fine(surfels[k]);
      const double undersize = own.height - reading.height;
      if (own.beyond == 0 && undersize > 0 && undersize < greatest_undersize) reading = own;
    }
    const bool on_shape = reading.beyond <= greatest_beyond_share * std::abs(reading.height) &&
                          !(shape.flat_back && is_on(*shape.flat_back, surfels[k]));
    points[k] = {surfels[k],
                 reading.foot,
                 on_shape ? -reading.height : 0,
                 on_shape && clad.holds(reading.foot),
                 on_shape && is_near_added(surfels[k].at, scan.settings.marks),
                 on_shape && is_near_added(reading.foot.at, watched)};
  });
  return points;
}

/// The points in one voxel, on one side of a wall.
struct Lump {
  Voxel voxel;
  std::vector<const WearPoint*> deep;
  Vec3 normal;  // Summed over the deep points, on the reference surface.
  Vec3 scanned_normal;
  Vec3 sample;
  Vec3 side;  // The reference surface's normal at the first point.
  double depth_sum = 0;
  double count = 0;
};

/// The voxels that hold wear, or its fading rim.
std::vector<Lump> lumps_of(const std::vector<WearPoint>& points, double threshold) {
  std::vector<Lump> lumps;
  std::array<VoxelMap<std::size_t>, 2> numbers;  // A thin wall has both its sides in one voxel.
  for (const WearPoint& point : points) {
    const Voxel voxel = Voxel::at(point.scanned.at, voxel_size);
    const auto first = numbers[0].find(voxel);
    const bool is_behind = first != numbers[0].end() &&
                           dot(lumps[first->second].side, point.foot.normal) < opposite_sides_cosine;
    const auto [entry, is_new] = numbers[is_behind ? 1 : 0].try_emplace(voxel, lumps.size());
    if (is_new) lumps.push_back({.voxel = voxel, .sample = point.scanned.at, .side = point.foot.normal});
    Lump& lump = lumps[entry->second];
    lump.depth_sum += point.depth;
    lump.scanned_normal = lump.scanned_normal + point.scanned.normal;
    ++lump.count;
    if (point.depth <= threshold && !point.to_clad && !point.is_painted && !point.is_watched) continue;
    lump.deep.push_back(&point);
    lump.normal = lump.normal + point.foot.normal;
  }
  std::erase_if(lumps, [&](const Lump& lump) {
    return lump.deep.empty() && lump.depth_sum < fringe_threshold_share * threshold * lump.count;
  });
  return lumps;
}

bool belong_together(const Lump& a, const Lump& b) {
  const Voxel step = b.voxel - a.voxel;
  const bool touch = std::max({std::abs(step.i), std::abs(step.j), std::abs(step.k)}) <= 1;

  // The two sides of a thin blade are close together, but are separate clusters.
  if (touch) return dot(unit(a.scanned_normal), unit(b.scanned_normal)) > opposite_sides_cosine;
  return dot(unit(a.normal), unit(b.normal)) > same_face_cosine &&
         std::abs(dot(b.sample - a.sample, unit(a.normal))) < same_face_height;
}

/// Moves the lumps that belong with `lump` from `open` to `group`.
void take_neighbours(const Lump& lump, const std::vector<Lump>& lumps,
                     VoxelMap<std::vector<std::size_t>>& open, std::vector<std::size_t>& group) {
  const int reach = lump.deep.empty() ? 1 : neighbourhood;
  const int side = 2 * reach + 1;
  for (int n = 0; n < side * side * side; ++n) {
    const auto others =
        open.find(lump.voxel + Voxel{n % side - reach, n / side % side - reach, n / side / side - reach});
    if (others == open.end()) continue;
    std::erase_if(others->second, [&](std::size_t other) {
      const bool belongs = belong_together(lump, lumps[other]);
      if (belongs) group.push_back(other);
      return belongs;
    });
  }
}

std::vector<std::vector<std::size_t>> groups_of(const std::vector<Lump>& lumps) {
  VoxelMap<std::vector<std::size_t>> open;
  for (std::size_t k = 0; k < lumps.size(); ++k) open[lumps[k].voxel].push_back(k);
  std::vector<std::vector<std::size_t>> groups;
  for (std::size_t first = 0; first < lumps.size(); ++first) {
    if (std::erase(open[lumps[first].voxel], first) == 0) continue;
    std::vector<std::size_t>& group = groups.emplace_back(1, first);
    for (std::size_t next = 0; next < group.size(); ++next)
      take_neighbours(lumps[group[next]], lumps, open, group);
  }
  return groups;
}

/// Whether the scan lies mostly on one side of a point. That is so at its edge, where scans curl.
bool is_at_edge(const WearPoint& point, const std::vector<Vec3>& collision_points) {
  std::vector<Vec3> near;
  std::ranges::copy_if(collision_points, std::back_inserter(near),
                       [&](Vec3 p) { return distance(p, point.scanned.at) < edge_test_radius; });
  const Vec3 off = near.empty() ? Vec3{} : centre_of(near) - point.scanned.at;
  return norm(cross(off, point.foot.normal)) > edge_test_radius / edge_offset_divisor;
}

std::optional<WearPoint> highest_of(const std::vector<WearPoint>& points,
                                    const std::vector<Vec3>& collision_points, double threshold,
                                    double area_each) {
  std::vector<WearPoint> raised;
  std::ranges::copy_if(points, std::back_inserter(raised),
                       [&](const WearPoint& p) { return p.depth < -raised_point_thresholds * threshold; });
  std::ranges::stable_sort(raised, {}, &WearPoint::depth);
  const std::size_t stride = 1 + raised.size() / most_raised_tests;
  std::vector<WearPoint> inner;
  for (std::size_t k = 0; k < raised.size(); k += stride) {
    if (!is_at_edge(raised[k], collision_points)) inner.push_back(raised[k]);
  }
  if (static_cast<double>(inner.size() * stride) * area_each < least_raised_area_mm2) return std::nullopt;
  return inner.front();
}

}  // namespace

Deviations deviations_of(const SurveyInput& scan, const ReferenceShape& shape, double threshold) {
  const std::vector<WearPoint> points = measured(scan, shape);
  const double area_each = area_of(scan.mesh) / static_cast<double>(points.size());
  Deviations deviations;
  for (std::size_t k = 0; k < points.size(); k += 1 + points.size() / most_collision_samples)
    deviations.collision_points.push_back(points[k].scanned.at);
  deviations.highest = highest_of(points, deviations.collision_points, threshold, area_each);
  const std::vector<Lump> lumps = lumps_of(points, threshold);
  for (const std::vector<std::size_t>& group : groups_of(lumps)) {
    DamageCluster cluster{.area_each_mm2 = area_each};
    for (const std::size_t k : group) {
      cluster.fringe.push_back(lumps[k].sample);
      for (const WearPoint* point : lumps[k].deep) cluster.points.push_back(*point);
    }
    if (cluster.points.size() >= fewest_cluster_points) deviations.clusters.push_back(std::move(cluster));
  }
  return deviations;
}

}  // namespace arcmend
