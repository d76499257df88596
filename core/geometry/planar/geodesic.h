#pragma once

#include "geometry/planar/field.h"

namespace arcmend {

/// Geodesic distances on a surface, given as a point in space for each cell. They spread from the finite
/// cells of `known`, which keep their values. Fast marching, after Kimmel and Sethian, 1998.
/// \pre The fields share a grid, and the other cells of `known` are infinite.
Field<float> surface_distances(const Field<Vec3>& points, Field<float> known);

}  // namespace arcmend
