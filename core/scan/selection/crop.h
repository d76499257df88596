#pragma once

#include "geometry/mesh/mesh.h"
#include "scan/selection/selection.h"

namespace arcmend {

/// The two sides of a crop.
struct CroppedMesh {
  Mesh kept;
  Mesh dropped;
  std::vector<std::uint32_t> sources;  ///< For each kept triangle, the one that it was cut from.
};

/// Divides a mesh exactly at a crop's boundary. Triangles that cross it are cut, and keep their winding. A
/// lasso may cross itself: its inside follows the even-odd rule.
/// \pre A box has two points, and a lasso has three or more and a direction that is not zero.
CroppedMesh cropped(const Mesh& mesh, const Crop& crop);

}  // namespace arcmend
