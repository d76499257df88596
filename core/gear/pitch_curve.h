#pragma once

#include "gear/spur.h"

namespace arcmend {

/// A gear's pitch curve: an ellipse about its focus, or an oval about its centre. With equal half-axes,
/// either is a circle.
class PitchCurve {
 public:
  struct Station {
    Vec2 at;
    Vec2 outward;
    double bend_radius = 0;  ///< Negative where the curve is concave.
  };

  PitchCurve(GearForm form, double long_half, double short_half);

  /// The curve whose length is the gear's number of teeth times its circular pitch.
  static PitchCurve of(const GearData& data);

  double long_half() const { return long_half_; }
  double short_half() const { return short_half_; }
  double length() const { return stations_.back(); }

  /// The point at arc length `station`, measured anticlockwise from X.
  Station at(double station) const;

 private:
  Vec2 point(double angle) const;

  GearForm form_;
  double long_half_;
  double short_half_;
  std::vector<double> stations_;  // At equal steps of the angle.
};

}  // namespace arcmend
