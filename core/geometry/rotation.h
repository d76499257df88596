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

/// The frame at `origin` that is turned about the fixed X, Y and Z axes, in that order. Angles are in
/// degrees.
inline Frame frame_from_angles(Vec3 origin, Vec3 angles_deg) {
  Frame frame = rotation({0, 0, 1}, radians(angles_deg.z))
                    .after(rotation({0, 1, 0}, radians(angles_deg.y)))
                    .after(rotation({1, 0, 0}, radians(angles_deg.x)));
  frame.origin = origin;
  return frame;
}

/// The angle between two directions, from 0 to π.
inline double angle_between(Vec3 a, Vec3 b) { return std::atan2(norm(cross(a, b)), dot(a, b)); }

/// The shortest rotation from one frame's axes to another's, as its axis times its angle.
Vec3 turn_between(const Frame& from, const Frame& to);

/// Interpolates along the straight line and the shortest rotation, as a controller moves a tool. `t` runs
/// from 0 to 1.
Frame mix(const Frame& from, const Frame& to, double t);

}  // namespace arcmend
