#pragma once

#include <vector>

#include "geometry/least_squares.h"
#include "geometry/planar/field.h"

namespace arcmend {

/// A smooth height over a box: a cubic B-spline with a penalty on third differences (Eilers and Marx, 1996).
/// The penalty leaves curvature alone, so the surface keeps its bend across a gap in the samples.
class Spline {
 public:
  /// At a `stiffness` of 100 it is all but a quadric; at 1e-4 it follows waves a third of the box long.
  Spline(const Box& box, const std::vector<Vec3>& samples, double stiffness);

  double at(Vec2 place) const;

 private:
  std::array<LeastSquares::Term, 16> terms_at(Vec2 place) const;
  void stiffen(LeastSquares& fit, double weight) const;

  Grid knots_;
  std::vector<double> heights_;
};

}  // namespace arcmend
