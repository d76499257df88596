#pragma once

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// Points gathered by the cubes of a lattice.
struct Clusters {
  std::vector<Vec3> means;             ///< One for each cube that holds a point, in the order met.
  std::vector<std::uint32_t> numbers;  ///< For each point, the index of its mean.
};

/// The lattice has a corner at `origin`.
Clusters clustered(std::span<const Vec3> points, double cube, Vec3 origin = {});

/// A mesh of about `most_triangles` or fewer, for pictures: the vertices in each cube of a lattice become
/// one. Rossignac and Borrel, 1993.
Mesh thinned(const Mesh& mesh, std::size_t most_triangles);

}  // namespace arcmend
