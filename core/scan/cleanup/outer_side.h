#pragma once

#include "geometry/mesh/surfels.h"

namespace arcmend {

/// What a file says about the side of a cloud that the scanner saw. The first that is given is used.
struct SideHints {
  Surfels normals;  ///< Some of the points, with their normals.
  std::optional<Vec3> viewpoint;
  bool faces_z = false;
};

/// An even sample of the points with their normals, for `SideHints`. Normals that are zero or not finite are
/// left out. It is empty unless there is a normal for each point.
Surfels sampled_normals(const std::vector<Vec3>& points, const std::vector<Vec3>& normals);

/// Turns each piece of a cloud's mesh to the side that the hints give. Returns whether they clearly decide
/// most of its area; if not, the mesh is unchanged.
bool face_as_hinted(Mesh& mesh, const SideHints& hints);

/// Whether the triangles face, on the whole, towards the mesh's centre, as those of a bore do.
bool is_concave(const Mesh& mesh);

}  // namespace arcmend
