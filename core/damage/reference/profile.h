#pragma once

#include <vector>

#include "base/vec.h"

// The profile of a turned part in its meridian plane, as straight bands.
namespace arcmend {

/// A sample of the scan, rotated about the axis into the meridian plane.
struct MeridianPoint {
  Vec2 at;  ///< Radius, and station along the axis.
  Vec2 normal;
};

/// The samples of a scan in the meridian plane.
struct Meridian {
  std::vector<MeridianPoint> points;
  double density = 0;  ///< The points expected on each millimetre of undamaged profile, at a radius of 1 mm.
};

/// A straight piece of the profile. Stations, such as `from` and `to`, are distances along it from `origin`.
struct Band {
  Vec2 origin;
  Vec2 normal;
  double from = 0;
  double to = 0;
  std::size_t support = 0;  ///< The number of inliers.

  double station_of(Vec2 point) const { return dot(point - origin, turned_left(normal)); }
  double height_of(Vec2 point) const { return dot(point - origin, normal); }
  Vec2 at(double station) const { return origin + station * turned_left(normal); }
  /// Whether a point is an inlier of the band's unbounded line: within `tolerance`, and with a similar
  /// normal.
  bool holds(const MeridianPoint& point, double tolerance) const {
    return std::abs(height_of(point.at)) < tolerance && dot(point.normal, normal) > 0.9;
  }
};

/// How to treat a hollow that goes all around the part, between two bands that are in line. One with square
/// shoulders is always a turned groove.
enum class Waist { Wear, Turned };

/// Fits the bands that have points on much of the circumference, those with the most inliers first. The
/// floors of damages, which lie under other bands, are left out. `tolerance` is the greatest residual of an
/// inlier.
/// \pre The meridian's density is positive.
std::vector<Band> bands_of(const Meridian& meridian, double tolerance, Waist waist);

}  // namespace arcmend
