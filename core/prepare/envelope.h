#pragma once

#include "geometry/planar/field.h"

namespace arcmend {

/// A cone with a round tip, point down. Every cavity is a union of these.
struct TaperedBall {
  double radius = 0;
  double sine = 0;  ///< This and the cosine are those of the cone's side, from level.
  double cosine = 1;
  Vec2 stretch{1, 1};  ///< The chart's.

  double widening = 0;  ///< The share by which the stretch along v grows in each mm of height, as on a shaft.

  /// The height of its surface over its tip, at this offset in the chart.
  double rise_at(Vec2 offset) const;
};

/// The lowest surface over the grid that the shapes make, with a tip at each of `tips`.
HeightField envelope_of(std::span<const Vec3> tips, const TaperedBall& shape, const Grid& grid);

/// The surface of the smallest cavity that is a union of the shapes, and reaches down to every height of
/// `floor`. Cells with `no_metal` ask for nothing. Above `open` there is air already.
HeightField cavity_holding(const HeightField& floor, const HeightField& open, const TaperedBall& shape);

}  // namespace arcmend
