#pragma once

#include <optional>
#include "geometry/frame.h"

namespace arcmend {

/// An axis of revolution. Its meridian plane has the coordinates (radius, station along the axis).
struct Axis {
  Vec3 point;
  Vec3 direction{0, 0, 1};  ///< Unit.

  /// The point of the axis that is nearest to `place`.
  Vec3 foot_of(Vec3 place) const { return point + dot(place - point, direction) * direction; }

  /// The unit direction from the axis to `place`, perpendicular to the axis.
  Vec3 outward_at(Vec3 place) const { return unit(place - foot_of(place)); }

  /// `place` as (radius, station along the axis).
  Vec2 meridian_of(Vec3 place) const {
    return {distance(place, foot_of(place)), dot(place - point, direction)};
  }

  /// Splits a normal at `place` into (radial, axial, tangential). The last is zero on a surface of
  /// revolution.
  Vec3 parts_of(Vec3 normal, Vec3 place) const {
    const Vec3 outward = outward_at(place);
    return {dot(normal, outward), dot(normal, direction), dot(normal, cross(direction, outward))};
  }

  /// The right-handed angle about the axis from one point to another, from 0 to 2π.
  double angle_from(Vec3 from, Vec3 to) const {
    return pi - std::atan2(dot(cross(outward_at(from), outward_at(to)), direction),
                           -dot(outward_at(from), outward_at(to)));
  }

  /// A frame at `point` whose z is the axis.
  Frame frame() const { return Frame::facing(point, direction); }

  /// The rigid motion that rotates by `angle`, right-handed, about the axis.
  Frame turning(double angle) const {
    const Frame turned{{}, at_height(heading(angle), 0), at_height(turned_left(heading(angle)), 0)};
    return frame().after(turned).after(frame().inverse());
  }
};

/// The axis of the circle through three points, directed so that a, b, c run right-handed about it. Returns
/// nothing if they lie on a line.
inline std::optional<Axis> axis_through(Vec3 a, Vec3 b, Vec3 c) {
  const Vec3 u = b - a;
  const Vec3 v = c - a;
  const Vec3 normal = cross(u, v);
  if (norm(normal) <= 1e-6 * norm(u) * norm(v) + 1e-9) return std::nullopt;
  return Axis{a + (0.5 / dot(normal, normal)) * cross(dot(u, u) * v - dot(v, v) * u, normal), unit(normal)};
}

}  // namespace arcmend
