#pragma once

#include "geometry/mesh/mesh.h"

namespace arcmend {

using Corners = std::array<Vec3, 3>;

inline Corners corners_of(const Mesh& mesh, const Triangle& triangle) {
  return {mesh.vertices[triangle[0]], mesh.vertices[triangle[1]], mesh.vertices[triangle[2]]};
}

/// The distance to the triangle's nearest point. The triangle may have no area.
double distance_to_triangle(Vec3 point, const Corners& corners);

}  // namespace arcmend
