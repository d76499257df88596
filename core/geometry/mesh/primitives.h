#pragma once

#include "geometry/mesh/mesh.h"
#include "geometry/solids.h"

namespace arcmend {

/// A circle about the Z axis.
struct Hoop {
  double radius = 0;
  double z = 0;
};

/// The surface through the hoops, turned about Z. It faces outward where they run upward. Its facets touch
/// the true surface from outside.
Mesh lathed(std::span<const Hoop> hoops);

Mesh mesh_of(const Block& block);
Mesh mesh_of(const Rod& rod);

/// A rod that narrows or widens to `end_radius`.
Mesh tapered(const Rod& rod, double end_radius);

/// The convex solid round two parallel rods of equal length, such as the two hubs of a robot's link.
/// \pre Neither rod lies inside the other.
Mesh beam_between(const Rod& first, const Rod& second);

/// Adds the triangles of another mesh.
void merge(Mesh& mesh, const Mesh& more);

/// \pre There is at least one point.
Block block_round(std::span<const Vec3> points);

}  // namespace arcmend
