#pragma once

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// Points grouped by the cubes of a lattice.
struct Clusters {
  std::vector<Vec3> means;             ///< One for each occupied cube, in order of first use.
  std::vector<std::uint32_t> numbers;  ///< For each point, the index of its mean.
};

/// Groups the points by cubes of side `cube`. The lattice has a corner at `origin`.
Clusters clustered(std::span<const Vec3> points, double cube, Vec3 origin = {});

/// Decimates a mesh to about `most_triangles` or fewer, for display. The vertices in each cube of a lattice
/// are merged (Rossignac and Borrel, 1993).
Mesh thinned(const Mesh& mesh, std::size_t most_triangles);

}  // namespace arcmend
