#pragma once

#include "damage/model/survey_input.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {

/// A point of the scan, measured against the reference surface.
struct WearPoint {
  Surfel scanned;
  Surfel foot;       ///< The matching sample of the reference surface.
  double depth = 0;  ///< Below the reference surface; negative above it.
  bool to_clad = false;
  bool is_painted = false;
  bool is_watched = false;
};

/// Damages that lie near enough to each other to be welded on one chart.
struct DamageCluster {
  std::vector<WearPoint> points;  ///< Deeper than the threshold, to be clad, painted or watched.
  std::vector<Vec3> fringe;       ///< One point in each voxel of the cluster, its shallow rim included.
  double area_each_mm2 = 0;       ///< The area that each of `points` represents.
};

/// Where a scan differs from its reference surface.
struct Deviations {
  std::vector<DamageCluster> clusters;
  std::optional<WearPoint> highest;  ///< The highest point, if a large area is above the reference surface.
  std::vector<Vec3> collision_points;
};

/// Compares samples of the whole scan with the reference surface, to find the clusters to measure in detail.
/// `threshold` is the depth that a damage must reach. Throws Cancelled if a stop is requested.
/// \pre Both meshes have some area.
Deviations deviations_of(const SurveyInput& scan, const ReferenceShape& shape, double threshold);

}  // namespace arcmend
