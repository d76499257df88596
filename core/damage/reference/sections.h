#pragma once

#include <array>
#include <map>

#include "base/numbers.h"
#include "geometry/axis.h"
#include "geometry/mesh/surfels.h"

// What a dial gauge would read round a turned part, section by section.
namespace arcmend {

enum class GaugedWall { Outer, Inner };

/// A radius as a height out of the metal, or the reverse.
constexpr double outward_on(GaugedWall wall, double radius) {
  return wall == GaugedWall::Outer ? radius : -radius;
}

/// Where a section is. Its number counts section widths along the axis.
struct SectionPlace {
  GaugedWall wall{};
  int number = 0;

  SectionPlace operator+(int steps) const { return {wall, number + steps}; }
  auto operator<=>(const SectionPlace&) const = default;
};

/// The median of the scan in one sector of a section.
struct GaugeReading {
  Vec2 direction;  ///< From the axis, in its frame.
  double height = 0;
  double scatter = 0;  ///< The interquartile range of the heights.
};

/// One wall of the part in a thin slice across the axis. Heights are radii, signed by `outward_on`.
struct Section {
  static constexpr std::size_t sector_count = 24;

  std::array<std::optional<GaugeReading>, sector_count> readings;
  double top = 0;  ///< It leaves out narrow bumps.
  double middle = 0;
  double bottom = 0;      ///< It leaves out one stray reading.
  double scatter = 0;     ///< The median of the readings'.
  bool is_plain = false;  ///< It is smooth and nearly a circle, unlike a thread, a spline or a square.
  std::size_t samples = 0;
  double taper = 0;  ///< The rise of the radius along the axis.
  double swing = 0;  ///< Of an open arc that is a circle off the axis, as far as it was scanned.
  /// The same, if that circle goes all round. Zero if it may be the scanner's warp.
  double whole_runout = 0;

  double runout() const { return top - bottom; }
  /// A dent or a keyway adds nothing to it.
  double unevenness() const { return std::max(top - middle, swing); }
};

struct Sections {
  Axis axis;
  double width = 0;
  double noise = 0;      ///< The scan's standard deviation within sectors, which no wear inflates.
  double tolerance = 0;  ///< Readings that differ by less are the same.
  std::map<SectionPlace, Section> all;

  const Section* find(SectionPlace place) const;
  double station_of(SectionPlace place) const { return (place.number + 0.5) * width; }
  SectionPlace place_of(const Surfel& surfel) const;
  /// Whether at least half of a plain section is at its full height, as it is beside a dent or a keyway.
  bool is_round(const Section& s) const { return s.is_plain && s.unevenness() <= tolerance; }
  bool is_uneven(const Section& s) const { return s.is_plain && !is_round(s); }
};

/// The samples of a scan that its sections are read from.
Surfels gauge_points_of(const Mesh& scan);

/// The sections in which much of the circumference was scanned. `sag` is as in `ReferenceShape`.
Sections sections_of(const Surfels& surfels, const Axis& axis, double sag);

/// The axis about which some of the sections run true.
/// \pre The sections have those places.
Axis axis_true_to(const Sections& sections, std::span<const SectionPlace> places);

/// A centre line that is bent into an even arc.
struct CentreLine {
  Axis tangent;  ///< At the middle of the line.
  Vec3 curve;    ///< The offset from the tangent, per square of the distance along it.

  Vec3 offset_at(Vec3 place) const { return square(tangent.meridian_of(place).y) * curve; }
};

/// The arc about which some of the sections run true.
/// \pre The sections have those places.
CentreLine arc_true_to(const Sections& sections, std::span<const SectionPlace> places);

}  // namespace arcmend
