#pragma once

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// The unit axis, of either sign, that most of some normals lie near.
Vec3 densest_axis(const std::vector<Vec3>& normals);

/// The unit axes, of either sign, along which much of the mesh's area faces; the greatest area first.
std::vector<Vec3> face_axes(const Mesh& mesh);

}  // namespace arcmend
