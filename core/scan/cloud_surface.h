#pragma once

#include "base/progress.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

inline constexpr std::size_t fewest_cloud_points = 200;

/// A mesh through a cloud. Strays are dropped, and gaps stay gaps. A cloud does not say which side is metal:
/// a sheet faces the way from which it has more hollows than bumps, and anything else faces away from its
/// middle. Throws InputError if the points are too few or make no surface.
Mesh surface_through(std::vector<Vec3> points, const Progress& progress = {});

}  // namespace arcmend
