#pragma once

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// Imitates a scanner: adds Gaussian noise of standard deviation `noise` to each vertex, and moves the mesh
/// by `pose`.
Mesh as_scanned(Mesh mesh, double noise, const Frame& pose, std::uint64_t seed);

/// A smooth wave between -1 and 1 with no visible period. `length` sets the size of its features.
double wobble(Vec2 p, double length);

}  // namespace arcmend
