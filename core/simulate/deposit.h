#pragma once

#include "bead/weave.h"
#include "geometry/chart.h"
#include "geometry/planar/field.h"
#include "simulate/pool.h"

namespace arcmend {

/// Of a move that is part of a weave.
struct Weaving {
  double seam_speed_m_min = 0;  ///< Metal and heat follow this. 0: the move is not woven.
  double current_a = 0;         ///< 0: the bead's own.
  Outputs outputs = 0;

  bool operator==(const Weaving&) const = default;
};

struct WeldPoint {
  Vec3 at;                 ///< The wire tip, in the chart.
  double speed_m_min = 0;  ///< Of the move to this point. The first point repeats the second's.
  Vec2 lean;               ///< How far the torch runs along u and v for each millimetre up.
  Weaving weaving;
  bool operator==(const WeldPoint&) const = default;

  double seam_speed_m_min() const {
    return weaving.seam_speed_m_min > 0 ? weaving.seam_speed_m_min : speed_m_min;
  }
};

/// On the move from one point to the next.
inline WeldPoint between(const WeldPoint& from, const WeldPoint& to, double t) {
  return {mix(from.at, to.at, t), to.speed_m_min, mix(from.lean, to.lean, t), to.weaving};
}

/// One bead, from arc start to crater.
struct WeldPath {
  double current_a = 0;
  std::vector<WeldPoint> points;
  double spread = 0;  ///< Of a seam that is yet to be woven: it is laid as one broad bead.
  bool operator==(const WeldPath&) const = default;

  bool is_woven() const { return !points.empty() && points[0].weaving.seam_speed_m_min > 0; }
  /// Of the move to a point.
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
  double length = 0;     ///< Of the seam.
  double seconds = 0;
  Vec2 lean;
};

/// A weave's metal falls by time, along the tool's own path.
std::vector<Drop> drops_of(const WeldPath& path, const Chart& chart, const BeadModel& model);

/// Lays drops on a surface. For each, a paraboloid cap rises over the wire until the space between it and
/// the surface holds exactly the drop's volume, so metal fills low ground first. This is geometry only: no
/// penetration, distortion or metallurgy.
class Depositor {
 public:
  Depositor(HeightField& surface, const Chart& chart) : surface_(surface), chart_(chart) {}

  /// A drop that falls beside the part is lost.
  void lay(const Drop& drop);
  void lay(const WeldPath& path, const BeadModel& model);

 private:
  HeightField& surface_;
  const Chart& chart_;
  Pool pool_;
  float last_rise_ = 1;
};

}  // namespace arcmend
