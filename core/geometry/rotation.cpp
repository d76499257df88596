#include "geometry/rotation.h"

#include <algorithm>
#include <array>

namespace arcmend {

Vec3 turn_between(const Frame& from, const Frame& to) {
  const Vec3 sine = 0.5 * (cross(from.x, to.x) + cross(from.y, to.y) + cross(from.z, to.z));
  const double cosine = (dot(from.x, to.x) + dot(from.y, to.y) + dot(from.z, to.z) - 1) / 2;
  if (cosine > 0 || norm(sine) > 1e-6) return std::atan2(norm(sine), cosine) * unit(sine);
  // A rotation by 180°. Its axis lies midway between any direction and that direction's image.
  return pi * unit(std::ranges::max(std::array{from.x + to.x, from.y + to.y, from.z + to.z}, {}, norm<Vec3>));
}

Frame mix(const Frame& from, const Frame& to, double t) {
  const Vec3 turn = turn_between(from, to);
  Frame frame = norm(turn) > 0 ? rotation(unit(turn), t * norm(turn)).after(from) : from;
  frame.origin = mix(from.origin, to.origin, t);
  return frame;
}

}  // namespace arcmend
