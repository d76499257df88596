#pragma once

#include <algorithm>
#include <limits>
#include <span>

#include "base/vec.h"

namespace arcmend {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// An axis-aligned rectangle. It is empty until a point is added.
struct Box {
  Vec2 low{infinity, infinity};
  Vec2 high{-infinity, -infinity};

  void add(Vec2 point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  void add(const Box& other) {
    if (other.empty()) return;
    add(other.low);
    add(other.high);
  }
  bool empty() const { return low.x > high.x; }
  bool holds(Vec2 p) const { return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y; }
  /// How far outside a point lies, along x and along y.
  Vec2 gap_to(Vec2 p) const {
    return {std::max({0.0, low.x - p.x, p.x - high.x}), std::max({0.0, low.y - p.y, p.y - high.y})};
  }
  Vec2 size() const { return high - low; }
  Vec2 centre() const { return mix(low, high, 0.5); }
  Box grown(double margin) const { return {low - Vec2{margin, margin}, high + Vec2{margin, margin}}; }
};

/// The smallest box that contains the points.
inline Box bounds_of(std::span<const Vec2> points) {
  Box box;
  for (const Vec2 point : points) box.add(point);
  return box;
}

}  // namespace arcmend
