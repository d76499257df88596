#pragma once

#include "geometry/axis.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {

/// An unbounded surface that a machine makes: a plane, which may be a little bowed, or a cone. Cylinders and
/// bores are cones with no taper.
struct Primitive {
  enum class Kind { Plane, BowedPlane, Cone };

  Kind kind{};
  Frame frame;          ///< Its z is a plane's normal, or a cone's axis.
  Vec3 bow;             ///< The factors of x², xy and y² in a plane's height.
  double radius = 0;    ///< A cone's, at the frame's origin.
  Vec2 meridian{1, 0};  ///< A cone's unit normal, as its radial and axial parts.

  bool is_round() const { return kind == Kind::Cone; }
  Axis axis() const { return {frame.origin, frame.z}; }

  /// How far a point is out of the metal.
  double height_of(Vec3 point) const;
  Vec3 normal_at(Vec3 point) const;
  /// A point's place on the unrolled surface, in mm. A cone's seam is opposite its frame's x.
  Vec2 place_of(Vec3 point) const;
  Vec3 point_at(Vec2 place) const;
  /// How far a ray along a unit vector goes until it leaves the metal, if it does.
  std::optional<double> exit_of(Vec3 from, Vec3 direction) const;
};

/// The primitive of the same kind that fits the points best, found from a near one.
/// \pre There is at least one point.
Primitive refitted(Primitive primitive, const Surfels& points);

/// The same surface, with a cone's seam in the widest gap between the points, and the angle that they span.
/// \pre There is at least one point.
std::pair<Primitive, double> facing_its_middle(Primitive primitive, const Surfels& points);

/// The length and the width of the patch that the points cover on a primitive.
/// \pre There is at least one point.
Vec2 extent_on(const Primitive& primitive, const Surfels& points);

/// Whether the points bend away from the primitive, as they do where it only touches a curved hollow.
/// `tolerance` is how far they were allowed to lie from it.
/// \pre There is at least one point.
bool bends_away(const Primitive& primitive, const Surfels& points, double tolerance);

}  // namespace arcmend
