#pragma once

#include "base/names.h"
#include "geometry/box.h"

namespace arcmend {

enum class CutterKind { Ball, Flat, BullNose };

Names names(CutterKind /*tag*/);

/// An end mill: a cylinder whose lower edge is rounded. Its tip is the middle of its lower face.
struct Cutter {
  double radius = 0;
  double corner = 0;  ///< The radius of the edge: 0 for a flat cutter, and `radius` for a ball.

  static constexpr Cutter ball(double radius) { return {radius, radius}; }

  CutterKind kind() const;
  double flat_radius() const { return radius - corner; }

  /// The cutter with its whole surface moved outward, or inward if `margin` is negative.
  Cutter grown(double margin) const { return {radius + margin, std::max(0.0, corner + margin)}; }

  /// The height of its surface over its tip, at this distance from its axis.
  /// \pre The distance is at most the radius.
  double rise_at(double aside) const {
    const double out = aside - flat_radius();
    return out <= 0 ? 0 : corner - std::sqrt(std::max(0.0, square(corner) - square(out)));
  }

  /// From the point where it touches a plane to its axis. `normal` is the plane's: unit, and upward.
  Vec2 offset_on(Vec3 normal) const { return flat_radius() * unit(normal.xy()) + corner * normal.xy(); }

  /// The height of its tip when it rests on an edge, over `place`; minus infinity if it misses the edge.
  double tip_on_edge(Vec2 place, Vec3 from, Vec3 to) const;

  /// The lowest height over `place` that it cuts while its tip moves along a line; infinite if it does not
  /// pass over that place.
  double underside(Vec2 place, Vec3 from, Vec3 to) const {
    return -tip_on_edge(place, {from.x, from.y, -from.z}, {to.x, to.y, -to.z});
  }
};

}  // namespace arcmend
