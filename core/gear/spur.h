#pragma once

#include <vector>

#include "base/names.h"
#include "base/range.h"
#include "geometry/planar/polyline.h"

// After R. Gella, 2016. A gear's frame has its axis along Z, its faces at Z = 0 and its width, and X through
// the middle of the gap before tooth 1. Teeth count anticlockwise.
namespace arcmend {

enum class GearForm { Spur, Elliptical, Oval };
/// Seen from +Z with the tooth upright.
enum class Flank { Right, Left };

Names names(GearForm /*tag*/);
Names names(Flank /*tag*/);

struct GearData {
  double module = 5;
  int teeth = 18;
  double shift = 0;  ///< In modules.
  double pressure_angle_deg = 20;
  double width = 0;
  double bore = 0;
  double backlash = 0;   ///< Taken off each tooth's thickness at the reference circle.
  double fillet = 0.25;  ///< The radius at the root, in modules.
  GearForm form = GearForm::Spur;
  double eccentricity = 0.5;  ///< Of a pitch curve that is not round.

  bool operator==(const GearData&) const = default;
};

struct ProbePoint {
  double roll = 0;  ///< The involute's parameter.
  Vec2 at;
  Vec2 normal;  ///< Out of the metal.
};

/// The involute teeth of a round gear.
class SpurGear {
 public:
  /// Throws InputError for teeth that cannot exist. A round gear that stands in for a stretch of another
  /// curve has a number of teeth that is not whole.
  SpurGear(const GearData& data, double teeth);
  explicit SpurGear(const GearData& data) : SpurGear(data, data.teeth) {}

  const GearData& data() const { return data_; }
  double reference_diameter() const { return data_.module * teeth_; }
  double base_diameter() const;
  double tip_diameter() const { return data_.module * (teeth_ + 2 * data_.shift + 2); }
  double root_diameter() const { return data_.module * (teeth_ + 2 * data_.shift - 2.5); }
  /// At the reference circle.
  double tooth_thickness() const;
  double pitch_angle() const { return 2 * pi / teeth_; }
  /// From the middle of a gap to its flank. Under the base circle the flank is radial.
  double gap_angle(double radius) const;
  /// The diameters between which a flank is involute: clear of the fillet, and of the tip's edge.
  Range working_diameters() const;
  /// Metal along the normal, beyond the flank nearest to a point; negative is wear.
  double excess_at(Vec2 point) const;
  /// At equal steps along the flank. Throws InputError for diameters that are not on it.
  std::vector<ProbePoint> probe_points(int tooth, Flank flank, Range diameters, int count) const;
  /// From root to root, anticlockwise, with the tooth's middle on X.
  Polyline tooth() const;

 private:
  double roll_at(double diameter) const;

  GearData data_;
  double teeth_;
};

}  // namespace arcmend
