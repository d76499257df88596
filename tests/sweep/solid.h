#pragma once

#include <functional>

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// A solid as the signed distance to its surface, negative in the metal. It may be too small, but never much
/// too large.
using Solid = std::function<double(Vec3)>;

/// The same for a section.
using Section = std::function<double(Vec2)>;

/// A polygon whose convex corners are rounded with `radius`.
Section polygon(std::vector<Vec2> corners, double radius = 0);

/// A section in y and z, from x = -length / 2 to length / 2.
Solid extruded(Section section, double length);

/// A section in station and radius, turned about the line through `origin` along the unit vector `axis`.
Solid revolved(Section section, Vec3 origin, Vec3 axis);

/// A box along the axes. Its edges are rounded with `radius`.
Solid box_between(Vec3 low, Vec3 high, double radius = 0);

/// A round bar from `foot` upward.
Solid post(Vec3 foot, double radius, double height);

Solid joined(Solid a, Solid b);
Solid cut(Solid a, Solid tool);
Solid common(Solid a, Solid b);

Vec3 normal_of(const Solid& solid, Vec3 point);

/// Where a ray along a unit vector first meets the solid, within `reach`.
std::optional<Vec3> hit_on(const Solid& solid, Vec3 from, Vec3 direction, double reach);

/// Meshes the surface within `reach` of the origin by surface nets, on a grid of `spacing` along `grid`.
Mesh surface_of(const Solid& solid, double reach, double spacing, const Frame& grid);

}  // namespace arcmend
