#include "damage/surfaces/sample_graph.h"

#include "base/numbers.h"
#include "geometry/least_squares.h"

namespace arcmend {
namespace {

/// In mm. A finer graph would follow the scanner's noise. Empirical.
constexpr double finest_spacing = 1.5;
/// A larger scan gets wider voxels, so that it has about this many times a voxel's face. Empirical.
constexpr double most_voxel_faces = 70'000;
/// The points averaged for each voxel's face of area. Empirical.
constexpr double points_per_voxel = 6;
/// A neighbour steadies a normal if it agrees within this cosine, 22°. Empirical.
constexpr double same_side_cosine = 0.927;
constexpr SampleId scatter_samples = 3000;

template <class Visit>
void for_each_beside(Voxel voxel, const VoxelMap<SampleId>& ids, Visit visit) {
  for (int n = 0; n < 27; ++n) {
    const Voxel step{n % 3 - 1, n / 3 % 3 - 1, n / 9 - 1};
    if (step == Voxel{}) continue;
    if (const auto found = ids.find(voxel + step); found != ids.end()) visit(found->second);
  }
}

}  // namespace

SampleGraph::SampleGraph(const Mesh& scan) {
  const double area_mm2 = arcmend::area_of(scan);
  spacing_ = std::max(finest_spacing, std::sqrt(area_mm2 / most_voxel_faces));
  const Surfels points =
      surfels_of(scan, 1 + static_cast<std::size_t>(points_per_voxel * area_mm2 / square(spacing_)));
  for (const Surfel& point : points) {
    const Voxel voxel = Voxel::at(point.at, spacing_);
    const auto [entry, is_new] = ids_.try_emplace(voxel, size());
    if (is_new) {
      samples_.emplace_back();
      voxels_.push_back(voxel);
    }
    ScanSample& sum = samples_[entry->second];
    sum = {{sum.at + point.at, sum.normal + point.normal}, sum.area_mm2 + 1};
  }
  const double each_mm2 = area_mm2 / static_cast<double>(points.size());
  for (ScanSample& sum : samples_)
    sum = {{(1 / sum.area_mm2) * sum.at, unit(sum.normal)}, each_mm2 * sum.area_mm2};
  link();
  steady_normals();
}

void SampleGraph::link() {
  first_.push_back(0);
  for (const Voxel voxel : voxels_) {
    for_each_beside(voxel, ids_, [&](SampleId id) { neighbours_.push_back(id); });
    first_.push_back(static_cast<std::uint32_t>(neighbours_.size()));
  }
}

void SampleGraph::steady_normals() {
  const std::vector<ScanSample> raw = samples_;
  for (SampleId id = 0; id < size(); ++id) {
    Vec3 sum = raw[id].area_mm2 * raw[id].normal;
    for (const SampleId other : neighbours_of(id)) {
      if (dot(raw[other].normal, raw[id].normal) > same_side_cosine)
        sum = sum + raw[other].area_mm2 * raw[other].normal;
    }
    samples_[id].normal = unit(sum);
  }
}

std::optional<SampleId> SampleGraph::near(Vec3 point) const {
  const Voxel voxel = Voxel::at(point, spacing_);
  if (const auto own = ids_.find(voxel); own != ids_.end()) return own->second;
  std::optional<SampleId> nearest;
  for_each_beside(voxel, ids_, [&](SampleId id) {
    if (!nearest || distance(samples_[id].at, point) < distance(samples_[*nearest].at, point)) nearest = id;
  });
  return nearest;
}

double SampleGraph::scatter() const {
  std::vector<double> heights;
  for (SampleId id = 0; id < size(); id += 1 + size() / scatter_samples) {
    Vec3 sum;
    for (const SampleId other : neighbours_of(id)) sum = sum + (samples_[other].at - samples_[id].at);
    heights.push_back(dot(sum, samples_[id].normal) /
                      std::max(1.0, static_cast<double>(neighbours_of(id).size())));
  }
  return robust_deviation(std::move(heights));
}

double SampleGraph::curvature_of(const SampleIds& ids) const {
  std::vector<double> curvatures;
  for (const SampleId id : ids) {
    double turning = 0;
    double spreading = 1e-9;
    for (const SampleId other : neighbours_of(id)) {
      const Vec3 step = samples_[other].at - samples_[id].at;
      turning += dot(samples_[other].normal - samples_[id].normal, step);
      spreading += dot(step, step);
    }
    curvatures.push_back(turning / spreading);
  }
  return median_of(std::move(curvatures));
}

double SampleGraph::area_of(const SampleIds& ids) const {
  return area_of(ids, [](SampleId) { return true; });
}

double SampleGraph::area_of(const SampleIds& ids, const Test& test) const {
  double area_mm2 = 0;
  for (const SampleId id : ids) area_mm2 += test(id) ? samples_[id].area_mm2 : 0;
  return area_mm2;
}

Surfels SampleGraph::some_of(const SampleIds& ids, std::size_t count) const {
  Surfels some;
  for (std::size_t k = 0; k < ids.size(); k += 1 + ids.size() / count) some.push_back(samples_[ids[k]]);
  return some;
}

SampleIds SampleGraph::all_where(const Test& test) const {
  SampleIds ids;
  for (SampleId id = 0; id < size(); ++id) {
    if (test(id)) ids.push_back(id);
  }
  return ids;
}

SampleIds SampleGraph::grown(SampleIds seeds, const Test& test, int steps) const {
  std::vector<bool> seen(size());
  for (const SampleId id : seeds) seen[id] = true;
  for (std::size_t next = 0; steps > 0 && next < seeds.size(); --steps) {
    for (const std::size_t end = seeds.size(); next < end; ++next) {
      for (const SampleId other : neighbours_of(seeds[next])) {
        if (!seen[other] && test(other)) seeds.push_back(other);
        seen[other] = true;
      }
    }
  }
  return seeds;
}

std::vector<SampleIds> SampleGraph::patches_of(const SampleIds& ids) const {
  std::vector<bool> is_open(size());
  for (const SampleId id : ids) is_open[id] = true;
  std::vector<SampleIds> patches;
  for (const SampleId first : ids) {
    if (!is_open[first]) continue;
    patches.push_back(grown({first}, [&](SampleId id) { return is_open[id]; }));
    for (const SampleId id : patches.back()) is_open[id] = false;
  }
  return patches;
}

}  // namespace arcmend
