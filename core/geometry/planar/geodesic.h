#pragma once

#include "geometry/planar/field.h"

namespace arcmend {

/// Distances along a surface, whose `points` lie in space over a grid. They spread from the cells of `known`
/// that are finite, which keep their values. Fast marching, after Kimmel and Sethian, 1998.
Field<float> surface_distances(const Field<Vec3>& points, Field<float> known);

}  // namespace arcmend
