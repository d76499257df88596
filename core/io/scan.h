#pragma once

#include <optional>

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// The contents of a scan file, in the file's own unit. A mesh with no triangles is a point cloud.
struct Scan {
  Mesh mesh;
  std::optional<double> unit_mm;  ///< Millimetres in one unit, if the file declares its unit.
};

}  // namespace arcmend
