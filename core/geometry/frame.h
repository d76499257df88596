#pragma once

#include "base/vec.h"

namespace arcmend {

/// A right-handed orthonormal frame. It is also the rigid motion from its own coordinates to its parent's.
struct Frame {
  Vec3 origin;
  Vec3 x{1, 0, 0};
  Vec3 y{0, 1, 0};
  Vec3 z{0, 0, 1};

  /// The frame at `at` whose z is `up` and whose x is as close to `along` as possible. If `along` is nearly
  /// parallel to `up`, the parent's Y or X is used instead.
  static Frame facing(Vec3 at, Vec3 up, Vec3 along = {1, 0, 0}) {
    const Vec3 normal = unit(up);
    if (norm(cross(normal, unit(along))) < 0.3)
      along = std::abs(normal.y) < 0.7 ? Vec3{0, 1, 0} : Vec3{1, 0, 0};
    const Vec3 across = unit(cross(normal, along));
    return {at, cross(across, normal), across, normal};
  }

  /// Rotates a direction from this frame's coordinates to its parent's.
  Vec3 turn(Vec3 direction) const { return direction.x * x + direction.y * y + direction.z * z; }

  /// The inverse of `turn`.
  Vec3 turn_back(Vec3 direction) const { return {dot(direction, x), dot(direction, y), dot(direction, z)}; }
  Vec3 to_parent(Vec3 point) const { return origin + turn(point); }
  Vec3 to_local(Vec3 point) const { return turn_back(point - origin); }

  /// The composition that applies `first`, then this motion.
  Frame after(const Frame& first) const {
    return {to_parent(first.origin), turn(first.x), turn(first.y), turn(first.z)};
  }
  Frame inverse() const { return {to_local({}), {x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}}; }
};

}  // namespace arcmend
