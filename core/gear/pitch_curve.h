#pragma once

#include "gear/spur.h"

namespace arcmend {

/// An ellipse about its focus, or an oval about its centre. A circle is either, with equal half-axes.
class PitchCurve {
 public:
  struct Station {
    Vec2 at;
    Vec2 outward;
    double bend_radius = 0;  ///< Negative where the curve is hollow.
  };

  PitchCurve(GearForm form, double long_half, double short_half);
  /// As long as the gear's teeth need.
  static PitchCurve of(const GearData& data);

  double long_half() const { return long_half_; }
  double short_half() const { return short_half_; }
  double length() const { return stations_.back(); }
  /// So far anticlockwise from X.
  Station at(double station) const;

 private:
  Vec2 point(double angle) const;

  GearForm form_;
  double long_half_;
  double short_half_;
  std::vector<double> stations_;  // At equal steps of the angle.
};

}  // namespace arcmend
