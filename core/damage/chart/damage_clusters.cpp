#include "damage/chart/damage_clusters.h"

#include "base/parallel.h"
#include "damage/detect/cladding.h"
#include "damage/detect/damage_finder.h"
#include "damage/detect/marks.h"
#include "damage/reference/surface_distance.h"
#include "geometry/mesh/voxel.h"

namespace arcmend {
namespace {

constexpr double voxel_size = 5;

/// Damages this many voxels apart could reach each other with their beads.
constexpr int neighbourhood = 4;

std::size_t samples_for(const Mesh& mesh) {
  return static_cast<std::size_t>(std::clamp(area_of(mesh) / 1.2, 20'000.0, 250'000.0));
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
    const bool on_shape = reading.beyond <= 0.5 * std::abs(reading.height);
    points[k] = {surfels[k],
                 reading.foot,
                 on_shape ? -reading.height : 0,
                 on_shape && clad.holds(reading.foot),
                 on_shape && is_near_added(surfels[k].at, scan.settings.marks),
                 on_shape && is_near_added(reading.foot.at, watched)};
  });
  return points;
}

/// The points in one voxel.
struct Lump {
  Voxel voxel;
  std::vector<const WearPoint*> deep;
  Vec3 normal;  // Of the sound shape over the deep points.
  Vec3 scanned_normal;
  Vec3 sample;
  double depth_sum = 0;
  double count = 0;
};

/// The voxels that hold wear, or its fading rim.
std::vector<Lump> lumps_of(const std::vector<WearPoint>& points, double threshold) {
  std::vector<Lump> lumps;
  VoxelMap<std::size_t> numbers;
  for (const WearPoint& point : points) {
    const Voxel voxel = Voxel::at(point.scanned.at, voxel_size);
    const auto [entry, is_new] = numbers.try_emplace(voxel, lumps.size());
    if (is_new) lumps.push_back({.voxel = voxel, .sample = point.scanned.at});
    Lump& lump = lumps[entry->second];
    lump.depth_sum += point.depth;
    lump.scanned_normal = lump.scanned_normal + point.scanned.normal;
    ++lump.count;
    if (point.depth <= threshold && !point.to_clad && !point.is_painted && !point.is_watched) continue;
    lump.deep.push_back(&point);
    lump.normal = lump.normal + point.foot.normal;
  }
  std::erase_if(lumps, [&](const Lump& lump) {
    return lump.deep.empty() && lump.depth_sum < 0.4 * threshold * lump.count;
  });
  return lumps;
}

bool belong_together(const Lump& a, const Lump& b) {
  const Voxel step = b.voxel - a.voxel;
  const bool touch = std::max({std::abs(step.i), std::abs(step.j), std::abs(step.k)}) <= 1;

  // The two sides of a thin blade are near, but not one.
  if (touch) return dot(unit(a.scanned_normal), unit(b.scanned_normal)) > -0.7;
  return dot(unit(a.normal), unit(b.normal)) > 0.85 &&
         std::abs(dot(b.sample - a.sample, unit(a.normal))) < 12;
}

std::vector<std::vector<std::size_t>> groups_of(const std::vector<Lump>& lumps) {
  VoxelMap<std::size_t> open;
  for (std::size_t k = 0; k < lumps.size(); ++k) open.emplace(lumps[k].voxel, k);
  std::vector<std::vector<std::size_t>> groups;
  for (std::size_t first = 0; first < lumps.size(); ++first) {
    if (open.erase(lumps[first].voxel) == 0) continue;
    std::vector<std::size_t>& group = groups.emplace_back(1, first);
    for (std::size_t next = 0; next < group.size(); ++next) {
      const Lump& lump = lumps[group[next]];
      const int reach = lump.deep.empty() ? 1 : neighbourhood;
      const int side = 2 * reach + 1;
      for (int n = 0; n < side * side * side; ++n) {
        const auto other =
            open.find(lump.voxel + Voxel{n % side - reach, n / side % side - reach, n / side / side - reach});
        if (other == open.end() || !belong_together(lump, lumps[other->second])) continue;
        group.push_back(other->second);
        open.erase(other);
      }
    }
  }
  return groups;
}

/// Whether the scan lies mostly to one side of a point, as at its edge, where it curls.
bool is_at_edge(const WearPoint& point, const std::vector<Vec3>& collision_points) {
  constexpr double reach = 12;
  std::vector<Vec3> near;
  std::ranges::copy_if(collision_points, std::back_inserter(near),
                       [&](Vec3 p) { return distance(p, point.scanned.at) < reach; });
  const Vec3 off = near.empty() ? Vec3{} : centre_of(near) - point.scanned.at;
  return norm(cross(off, point.foot.normal)) > reach / 6;
}

std::optional<WearPoint> highest_of(const std::vector<WearPoint>& points,
                                    const std::vector<Vec3>& collision_points, double threshold,
                                    double area_each) {
  std::vector<WearPoint> raised;
  std::ranges::copy_if(points, std::back_inserter(raised),
                       [&](const WearPoint& p) { return p.depth < -2 * threshold; });
  std::ranges::stable_sort(raised, {}, &WearPoint::depth);
  const std::size_t stride = 1 + raised.size() / 200;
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
  for (std::size_t k = 0; k < points.size(); k += 1 + points.size() / 80'000)
    deviations.collision_points.push_back(points[k].scanned.at);
  deviations.highest = highest_of(points, deviations.collision_points, threshold, area_each);
  const std::vector<Lump> lumps = lumps_of(points, threshold);
  for (const std::vector<std::size_t>& group : groups_of(lumps)) {
    DamageCluster cluster{.area_each_mm2 = area_each};
    for (const std::size_t k : group) {
      cluster.fringe.push_back(lumps[k].sample);
      for (const WearPoint* point : lumps[k].deep) cluster.points.push_back(*point);
    }
    if (cluster.points.size() >= 2) deviations.clusters.push_back(std::move(cluster));
  }
  return deviations;
}

}  // namespace arcmend
