#pragma once

#include <vector>

#include "base/names.h"
#include "base/range.h"
#include "geometry/planar/polyline.h"

// After R. Gella, 2016. In a gear's frame the axis is Z, the faces are at Z = 0 and Z = width, and X passes
// through the middle of the gap before tooth 1. Teeth are numbered anticlockwise.
namespace arcmend {

enum class GearForm { Spur, Elliptical, Oval };

/// The side of a tooth, seen from +Z with the tooth pointing up.
enum class Flank { Right, Left };

Names names(GearForm /*tag*/);
Names names(Flank /*tag*/);

/// The design data of a gear.
struct GearData {
  double module = 5;
  int teeth = 18;
  double shift = 0;  ///< The profile shift, in modules.
  double pressure_angle_deg = 20;
  double width = 0;
  double bore = 0;
  double backlash = 0;   ///< Taken off each tooth's thickness at the reference circle.
  double fillet = 0.25;  ///< The radius at the root, in modules.
  GearForm form = GearForm::Spur;
  double eccentricity = 0.5;  ///< Of a pitch curve that is not round.

  bool operator==(const GearData&) const = default;
};

/// A point of a flank, for a measuring machine to probe.
struct ProbePoint {
  double roll = 0;  ///< The involute's parameter.
  Vec2 at;
  Vec2 normal;  ///< Out of the metal.
};

/// The involute teeth of a round gear.
class SpurGear {
 public:
  /// `teeth` may be fractional, for a round gear that approximates a part of a non-circular one. Throws
  /// InputError for teeth that cannot exist.
  SpurGear(const GearData& data, double teeth);
  explicit SpurGear(const GearData& data) : SpurGear(data, data.teeth) {}

  const GearData& data() const { return data_; }
  double reference_diameter() const { return data_.module * teeth_; }
  double base_diameter() const;
  double tip_diameter() const { return data_.module * (teeth_ + 2 * data_.shift + 2); }
  double root_diameter() const { return data_.module * (teeth_ + 2 * data_.shift - 2.5); }

  /// The arc thickness at the reference circle.
  double tooth_thickness() const;
  double pitch_angle() const { return 2 * pi / teeth_; }

  /// The angle from the middle of a gap to its flank at this radius. Inside the base circle the flank is
  /// radial.
  double gap_angle(double radius) const;
  /// The diameters between which a flank is involute: clear of the fillet, and of the tip's edge.
  Range working_diameters() const;

  /// The distance of a point from the nearest flank, along the normal. Positive is extra metal and negative
  /// is wear.
  double excess_at(Vec2 point) const;

  /// `count` points at equal steps along a flank. Teeth are numbered from 1. Throws InputError for diameters
  /// that are not on the flank.
  /// \pre `count` is at least 2.
  std::vector<ProbePoint> probe_points(int tooth, Flank flank, Range diameters, int count) const;

  /// The outline of one tooth from root to root, anticlockwise, centred on X.
  Polyline tooth() const;

 private:
  double roll_at(double diameter) const;

  GearData data_;
  double teeth_;
};

}  // namespace arcmend
