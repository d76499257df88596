#pragma once

#include "base/problem.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

/// Removes the points that a scanner writes where it has no reading, and the triangles that touch them. They
/// are at 0, 0, 0, or share one exact coordinate that is apart from all the rest. Closed and coarse meshes
/// are left alone, as their exact values are by design. Returns a warning for each such value.
std::vector<Problem> drop_no_readings(Mesh& scan);

}  // namespace arcmend
