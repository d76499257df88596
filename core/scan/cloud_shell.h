#pragma once

#include "base/progress.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

/// A mesh through a cloud of any shape, facing away from its middle. `reach` is how far a point's neighbours
/// usually lie. It is the zero level of the distance to the points' tangent planes (Hoppe et al., 1992),
/// meshed as surface nets (Gibson, 1998).
Mesh shell_through(const std::vector<Vec3>& points, double reach, const Progress& progress);

}  // namespace arcmend
