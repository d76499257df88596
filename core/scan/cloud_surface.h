#pragma once

#include "base/progress.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

/// A cloud with fewer distinct points is refused.
inline constexpr std::size_t fewest_cloud_points = 200;

/// Meshes a point cloud. Outliers are removed, and gaps are not filled. A cloud does not say which side is
/// metal, so a sheet faces the side from which it has more hollows than bumps, and any other shape faces away
/// from its centre.
/// Throws InputError if the points are too few or form no surface, and Cancelled if a stop is requested.
Mesh surface_through(std::vector<Vec3> points, const Progress& progress = {});

}  // namespace arcmend
