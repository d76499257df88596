#pragma once

#include "base/vec.h"

namespace arcmend {

/// A right-handed orthonormal frame; equally, the rigid motion from its own coordinates to its parent's.
struct Frame {
  Vec3 origin;
  Vec3 x{1, 0, 0};
  Vec3 y{0, 1, 0};
  Vec3 z{0, 0, 1};

  /// The frame whose z is `up` and whose x is as near to `along` as it can be.
  static Frame facing(Vec3 at, Vec3 up, Vec3 along = {1, 0, 0}) {
    const Vec3 normal = unit(up);
    if (norm(cross(normal, unit(along))) < 0.3)
      along = std::abs(normal.y) < 0.7 ? Vec3{0, 1, 0} : Vec3{1, 0, 0};
    const Vec3 across = unit(cross(normal, along));
    return {at, cross(across, normal), across, normal};
  }

  Vec3 turn(Vec3 direction) const { return direction.x * x + direction.y * y + direction.z * z; }
  /// The reverse of `turn`.
  Vec3 turn_back(Vec3 direction) const { return {dot(direction, x), dot(direction, y), dot(direction, z)}; }
  Vec3 to_parent(Vec3 point) const { return origin + turn(point); }
  Vec3 to_local(Vec3 point) const { return turn_back(point - origin); }
  /// The motion that is `first`, then this.
  Frame after(const Frame& first) const {
    return {to_parent(first.origin), turn(first.x), turn(first.y), turn(first.z)};
  }
  Frame inverse() const { return {to_local({}), {x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}}; }
};

}  // namespace arcmend
