#pragma once

#include "base/progress.h"
#include "damage/surfaces/primitive.h"
#include "damage/surfaces/sample_graph.h"
#include "geometry/planar/polyline.h"

namespace arcmend {

/// The samples that lie on one primitive. They need not be connected: wear may have parted them.
struct MachinedSurface {
  Primitive primitive;
  SampleIds samples;
  double area_mm2 = 0;
  double width = 0;
  double arc = 0;  ///< Of a cone: the angle that it spans.
  Ring outline;    ///< The convex hull of the samples on the unrolled primitive.

  /// How far outside the outline a point lies; negative inside it.
  double beyond(Vec3 point) const;
};

/// A scan, divided into machined surfaces and what lies on none.
struct Segmentation {
  SampleGraph graph;
  double tolerance = 0;                                  ///< How far a sample may lie from its surface.
  double sag = 0;                                        ///< As in `ReferenceShape`.
  double machined_share = 0;                             ///< The share of the area that lies on the surfaces.
  std::vector<MachinedSurface> surfaces;                 ///< The largest first.
  std::vector<std::optional<std::uint32_t>> surface_of;  ///< For each sample.
};

/// Finds the planes by region growing, and then the round surfaces. Throws Cancelled if a stop is requested.
/// \pre The mesh has some area.
Segmentation segmented(const Mesh& scan, const Progress& progress);

}  // namespace arcmend
