#pragma once

#include <optional>

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// What a file holds: a mesh, or with no triangles a point cloud, in the file's own unit.
struct Scan {
  Mesh mesh;
  std::optional<double> unit_mm;  ///< If the file declares its unit.
};

}  // namespace arcmend
