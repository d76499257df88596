#pragma once

#include "geometry/mesh.h"

namespace arcmend {

/// A mesh of about `most_triangles` or fewer, for pictures: the vertices in each cube of a lattice become
/// one. Rossignac and Borrel, 1993.
Mesh thinned(const Mesh& mesh, std::size_t most_triangles);

}  // namespace arcmend
