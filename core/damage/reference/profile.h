#pragma once

#include <vector>

#include "base/vec.h"

// The outline that a turned part has in its meridian plane, as straight bands.
namespace arcmend {

struct MeridianPoint {
  Vec2 at;  ///< Radius, and station along the axis.
  Vec2 normal;
};

struct Meridian {
  std::vector<MeridianPoint> points;
  double density = 0;  ///< Points to a millimetre of a sound profile, at a radius of one.
};

/// A straight piece of the profile.
struct Band {
  Vec2 origin;
  Vec2 normal;
  double from = 0;
  double to = 0;
  std::size_t support = 0;  ///< The points on it.

  double station_of(Vec2 point) const { return dot(point - origin, turned_left(normal)); }
  double height_of(Vec2 point) const { return dot(point - origin, normal); }
  Vec2 at(double station) const { return origin + station * turned_left(normal); }
  bool holds(const MeridianPoint& point, double tolerance) const {
    return std::abs(height_of(point.at)) < tolerance && dot(point.normal, normal) > 0.9;
  }
};

/// What a hollow right round the part, between two bands in line, is taken for. One with square shoulders
/// is always a turned groove.
enum class Waist { Wear, Turned };

/// The bands on which much of the circumference lies, the best supported first. The floors of damages, which
/// lie under other bands, are left out.
std::vector<Band> bands_of(const Meridian& meridian, double tolerance, Waist waist);

}  // namespace arcmend
