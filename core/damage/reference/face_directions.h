#pragma once

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// The unit axis that has the most normals near it. The signs of the normals are ignored, and that of the
/// axis is arbitrary.
/// \pre `normals` are unit vectors, and there is at least one.
Vec3 densest_axis(const std::vector<Vec3>& normals);

/// The unit axes, of either sign, that are normal to much of the mesh's area. There are at most four, the one
/// with the greatest area first.
std::vector<Vec3> face_axes(const Mesh& mesh);

}  // namespace arcmend
