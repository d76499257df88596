#pragma once

#include <functional>
#include <limits>

#include "geometry/mesh/surfels.h"
#include "geometry/mesh/voxel.h"

namespace arcmend {

using SampleId = std::uint32_t;
using SampleIds = std::vector<SampleId>;

/// In 1/mm. The mean curvature of an edge that is rounded to 16 mm. Wear is not so convex. Empirical.
inline constexpr double rounding_curvature = 1.0 / 32;

/// The mean of a scan's surface in one voxel.
struct ScanSample : Surfel {
  double area_mm2 = 0;
};

/// A scan as evenly spaced samples that know their neighbours, however it was meshed.
class SampleGraph {
 public:
  using Test = std::function<bool(SampleId)>;

  /// \pre The mesh has some area.
  explicit SampleGraph(const Mesh& scan);

  double spacing() const { return spacing_; }
  SampleId size() const { return static_cast<SampleId>(samples_.size()); }
  const ScanSample& operator[](SampleId id) const { return samples_[id]; }
  std::span<const SampleId> neighbours_of(SampleId id) const {
    return {neighbours_.begin() + first_[id], neighbours_.begin() + first_[id + 1]};
  }
  /// The sample of the point's voxel, or else of one beside it.
  std::optional<SampleId> near(Vec3 point) const;

  /// The scatter of the samples about their neighbours, as a standard deviation.
  double scatter() const;
  /// The median of the samples' mean curvatures, in 1/mm. It is positive where the surface is convex.
  /// \pre There is at least one.
  double curvature_of(const SampleIds& ids) const;
  double area_of(const SampleIds& ids) const;
  /// The area of those that pass the test.
  double area_of(const SampleIds& ids, const Test& test) const;
  /// At most `count` of the samples, evenly chosen.
  Surfels some_of(const SampleIds& ids, std::size_t count) const;
  SampleIds all_where(const Test& test) const;

  /// The seeds, and what can be reached from them in `steps` steps over samples that pass the test.
  SampleIds grown(SampleIds seeds, const Test& test, int steps = std::numeric_limits<int>::max()) const;
  /// The connected groups among some samples.
  std::vector<SampleIds> patches_of(const SampleIds& ids) const;

 private:
  void link();
  void steady_normals();

  double spacing_;
  std::vector<ScanSample> samples_;
  std::vector<Voxel> voxels_;
  VoxelMap<SampleId> ids_;
  std::vector<std::uint32_t> first_;
  SampleIds neighbours_;
};

}  // namespace arcmend
