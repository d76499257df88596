#pragma once

#include <algorithm>
#include <functional>

#include "base/vec.h"

// Simple solids, for collisions.
namespace arcmend {

/// A cylinder with flat ends.
struct Rod {
  Vec3 from;
  Vec3 to;
  double radius = 0;
};

/// An axis-aligned box.
struct Block {
  Vec3 low;
  Vec3 high;
  bool operator==(const Block&) const = default;

  static Block between(Vec3 a, Vec3 b) { return Block{a, a}.with(b); }

  Block with(Vec3 p) const {
    return {{std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)},
            {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)}};
  }
  Vec3 size() const { return high - low; }
  Vec3 centre() const { return mix(low, high, 0.5); }
};

/// The distance from a point to the block; zero inside it.
inline double distance(const Block& block, Vec3 p) {
  return distance(p,
                  Vec3{std::clamp(p.x, block.low.x, block.high.x), std::clamp(p.y, block.low.y, block.high.y),
                       std::clamp(p.z, block.low.z, block.high.z)});
}

/// The distance from a point to the rod; zero inside it.
/// \pre The rod's length is not zero.
inline double distance(const Rod& rod, Vec3 p) {
  const double length = distance(rod.from, rod.to);
  const double along = dot(p - rod.from, rod.to - rod.from) / length;
  const double aside = std::sqrt(std::max(0.0, dot(p - rod.from, p - rod.from) - square(along)));
  return norm(Vec2{std::max({0.0, -along, along - length}), std::max(0.0, aside - rod.radius)});
}

/// The rod, larger by `margin` on every side.
inline Rod grown(const Rod& rod, double margin) {
  const Vec3 more = margin * unit(rod.to - rod.from);
  return {rod.from - more, rod.to + more, rod.radius + margin};
}

struct Sphere {
  Vec3 centre;
  double radius = 0;
};

/// Whether something that is looked for may lie in the sphere. It prunes the search of a tree.
using SphereTest = std::function<bool(const Sphere&)>;

}  // namespace arcmend
