#pragma once

#include "geometry/frame.h"

namespace arcmend {

/// The right-handed rotation by `angle` about an axis through the origin.
/// \pre `axis` is a unit vector.
inline Frame rotation(Vec3 axis, double angle) {
  const double cosine = std::cos(angle);
  const double sine = std::sin(angle);
  const auto turned = [&](Vec3 v) {
    return cosine * v + sine * cross(axis, v) + (1 - cosine) * dot(axis, v) * axis;
  };
  return {{}, turned({1, 0, 0}), turned({0, 1, 0}), turned({0, 0, 1})};
}

/// The angle between two directions, from 0 to π.
inline double angle_between(Vec3 a, Vec3 b) { return std::atan2(norm(cross(a, b)), dot(a, b)); }

/// The shortest rotation from one frame's axes to another's, as its axis times its angle.
Vec3 turn_between(const Frame& from, const Frame& to);

/// Interpolates along the straight line and the shortest rotation, as a controller moves a tool. `t` runs
/// from 0 to 1.
Frame mix(const Frame& from, const Frame& to, double t);

}  // namespace arcmend
