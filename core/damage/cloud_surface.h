#pragma once

#include "base/progress.h"
#include "geometry/mesh.h"

namespace arcmend {

inline constexpr std::size_t fewest_cloud_points = 200;

/// A mesh through a cloud of one side of a plate. Strays are dropped, and gaps stay gaps. A cloud does not
/// say which side is metal, so the mesh faces the way from which its face has more hollows than bumps. Throws
/// InputError if the points are too few or make no surface.
Mesh surface_through(std::vector<Vec3> points, const Progress& progress = {});

}  // namespace arcmend
