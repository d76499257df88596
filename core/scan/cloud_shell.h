#pragma once

#include "base/progress.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

/// Meshes a cloud of any shape. The triangles face away from its centre. `reach` is the usual distance from a
/// point to its farthest neighbour. The mesh is empty if the points are too few. Throws Cancelled if a stop
/// is requested.
/// The surface is the zero level of the distance to the points' tangent planes (Hoppe et al., 1992), meshed
/// as surface nets (Gibson, 1998).
Mesh shell_through(const std::vector<Vec3>& points, double reach, const Progress& progress);

}  // namespace arcmend
