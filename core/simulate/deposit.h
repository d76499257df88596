#pragma once

#include "bead/weave.h"
#include "geometry/chart.h"
#include "geometry/planar/field.h"
#include "simulate/pool.h"

namespace arcmend {

/// The extra data of a move that is part of a weave.
struct Weaving {
  double seam_speed_m_min = 0;  ///< Decides the metal and the heat. 0: the move is not woven.
  double current_a = 0;         ///< 0: the bead's own current.
  Outputs outputs = 0;

  bool operator==(const Weaving&) const = default;
};

/// One point of a bead, and the move that ends there.
struct WeldPoint {
  Vec3 at;                 ///< The wire tip, in the chart.
  double speed_m_min = 0;  ///< Of the move to this point. The first point repeats the second's.
  Vec2 lean;               ///< The torch's slope: its offset along u and v for each millimetre up.
  Weaving weaving;
  bool operator==(const WeldPoint&) const = default;

  double seam_speed_m_min() const {
    return weaving.seam_speed_m_min > 0 ? weaving.seam_speed_m_min : speed_m_min;
  }
};

/// The point at the fraction `t` of the move from one point to the next.
inline WeldPoint between(const WeldPoint& from, const WeldPoint& to, double t) {
  return {mix(from.at, to.at, t), to.speed_m_min, mix(from.lean, to.lean, t), to.weaving};
}

/// One bead, from arc start to crater.
struct WeldPath {
  double current_a = 0;
  std::vector<WeldPoint> points;
  double spread = 0;  ///< Above 0 for a seam that is not yet woven; it is then laid as one wider bead.
  bool operator==(const WeldPath&) const = default;

  bool is_woven() const { return !points.empty() && points[0].weaving.seam_speed_m_min > 0; }
  /// The current and the seam speed of the move to a point.
  WeldSetting setting_at(const WeldPoint& point) const {
    return {point.weaving.current_a > 0 ? point.weaving.current_a : current_a, point.seam_speed_m_min()};
  }
};

/// About a millimetre of a bead.
struct Drop {
  Vec3 at;
  double volume_mm3 = 0;
  double curvature = 0;  ///< k of the cap z0 - k r².
  double reach = 0;      ///< How far from the wire the metal can run.
  double length = 0;     ///< Measured along the seam.
  double seconds = 0;
  Vec2 lean;
};

/// Divides a bead into drops, in welding order. A weave's drops lie along the tool's own path, with metal in
/// proportion to time. A path with no length gives none.
/// \pre The model's calibration covers every current and seam speed of the path.
std::vector<Drop> drops_of(const WeldPath& path, const Chart& chart, const BeadModel& model);

/// Lays drops on a surface. For each, a paraboloid cap rises over the wire until the space between it and
/// the surface holds exactly the drop's volume, so metal fills low ground first. This is geometry only: no
/// penetration, distortion or metallurgy.
class Depositor {
 public:
  /// \pre `surface` and `chart` outlive the depositor, which keeps references to them.
  Depositor(HeightField& surface, const Chart& chart) : surface_(surface), chart_(chart) {}

  /// Adds one drop to the surface. A drop that falls beside the part is lost.
  void lay(const Drop& drop);
  /// Adds all the drops of a bead.
  void lay(const WeldPath& path, const BeadModel& model);

 private:
  HeightField& surface_;
  const Chart& chart_;
  Pool pool_;
  float last_rise_ = 1;
};

}  // namespace arcmend
