#pragma once

#include <span>
#include <vector>

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// A directed edge between two points.
using Edge = std::array<std::uint32_t, 2>;

/// A triangle of a constrained triangulation.
struct PlanarTriangle {
  Triangle corners{};    ///< Anticlockwise.
  std::size_t area = 0;  ///< Triangles that no edge separates have the same. 0 is the unbounded area.
  double left_of = 0;    ///< The length of the edges that it lies to the left of.
  double right_of = 0;
};

/// The constrained Delaunay triangulation of the points, in which the edges appear. Where two edges cross, a
/// point is added to `points`. Of several equal points, only one is used.
std::vector<PlanarTriangle> triangulated(std::vector<Vec2>& points, std::span<const Edge> edges);

}  // namespace arcmend
