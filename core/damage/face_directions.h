#pragma once

#include "geometry/mesh.h"

namespace arcmend {

/// The unit axes, of either sign, along which much of the mesh's area faces; the greatest area first.
std::vector<Vec3> face_axes(const Mesh& mesh);

}  // namespace arcmend
