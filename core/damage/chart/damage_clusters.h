#pragma once

#include "damage/model/survey_input.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {

/// A point of the scan, against the sound shape.
struct WearPoint {
  Surfel scanned;
  Surfel foot;
  double depth = 0;
  bool to_clad = false;
  bool is_painted = false;
  bool is_watched = false;
};

/// Damages that lie near enough to each other to be welded on one chart.
struct DamageCluster {
  std::vector<WearPoint> points;  ///< Deeper than the threshold, to be clad, painted or watched.
  std::vector<Vec3> fringe;       ///< Where they fade out.
  double area_each_mm2 = 0;
};

struct Deviations {
  std::vector<DamageCluster> clusters;
  std::optional<WearPoint> highest;  ///< Of a sizeable area that stands above the sound shape.
  std::vector<Vec3> collision_points;
};

/// Compares the whole scan with the sound shape, roughly, to learn where to look closely.
Deviations deviations_of(const SurveyInput& scan, const ReferenceShape& shape, double threshold);

}  // namespace arcmend
