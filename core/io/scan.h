#pragma once

#include <optional>

#include "base/problem.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

/// The contents of a scan file, in the file's own unit. A mesh with no triangles is a point cloud.
struct Scan {
  Mesh mesh;
  std::optional<double> unit_mm;  ///< Millimetres in one unit, if the file declares its unit.
  std::vector<Vec3> normals;      ///< Of a cloud's points, if the file has them. They point out of the metal.
  std::optional<Vec3> viewpoint;  ///< Where the scanner stood, if the file says so.
  bool faces_z = false;           ///< A height map: the outer side is +Z.
  std::size_t unmeasured = 0;     ///< Points that the reader dropped because they have no reading.
  std::vector<Problem> problems;  ///< What the reader had to assume.
};

}  // namespace arcmend
