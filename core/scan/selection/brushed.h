#pragma once

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// The surface within `radius` of a line that was drawn on it. Large triangles are divided. Faces that turn
/// away from the one under the line, such as a wall or the back of a thin plate, are left out.
/// \pre The line has a point, and the radius is positive.
Mesh brushed(const Mesh& mesh, std::span<const Vec3> line, double radius);

}  // namespace arcmend
