#pragma once

#include <vector>

#include "geometry/least_squares.h"
#include "geometry/planar/field.h"

namespace arcmend {

/// A smooth height over a box: a cubic B-spline with a penalty on third differences (Eilers and Marx, 1996).
/// Constant curvature is not penalised, so the surface keeps its curvature across a gap in the samples.
class Spline {
 public:
  /// Fits the samples' z over their x and y. At a `stiffness` of 100 the result is almost a quadric; at 1e-4
  /// it follows waves a third as long as the box.
  /// \pre The box has some width and height.
  Spline(const Box& box, const std::vector<Vec3>& samples, double stiffness);

  /// The height at a place. Outside the box it is extrapolated.
  double at(Vec2 place) const;

 private:
  std::array<LeastSquares::Term, 16> terms_at(Vec2 place) const;
  void stiffen(LeastSquares& fit, double weight) const;

  Grid knots_;
  std::vector<double> heights_;
};

}  // namespace arcmend
