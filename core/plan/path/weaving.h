#pragma once

#include <functional>

#include "geometry/planar/region.h"
#include "simulate/deposit.h"

namespace arcmend {

/// Factors on a weave at one place of its seam.
struct Swing {
  double amplitude = 1;
  double frequency = 1;
};

/// What a weave is laid on. Only the chart is needed.
struct WeaveBed {
  const Chart& chart;
  /// Whether the wire may swing out from a point of the seam to a place.
  std::function<bool(Vec3 seam, Vec2 place)> has_room;
  double wall_gap = 0;                 ///< It stops this far short of where it may not.
  const HeightField* guide = nullptr;  ///< If it has cells, the weave lies in its slope, and not level.
  std::function<Swing(double station)> swing;
};

/// Keeps a weave on the metal of `ground`, and inside the region unless that goes right round the part.
WeaveBed bed_within(const Region& region, const HeightField& ground, const Chart& chart);

/// The tool's path along a seam: whole cycles, each timed again as it lies in space, so that it takes as long
/// as the seam under it. A seam with no weave comes back as it is.
WeldPath woven(const WeldPath& seam, const WeaveSettings& weave, const WeaveBed& bed);

/// Of a bead's weave, where its seam is fastest.
struct WeaveStrain {
  double seam_speed_m_min = 0;
  double acceleration_mm_s2 = 0;

  bool operator==(const WeaveStrain&) const = default;
};

/// The acceleration that the hardest run between two sharp turns needs, in mm/s²: 4v/t, from rest to rest.
double acceleration_needed(const WeaveSettings& weave, double seam_speed_m_min);

}  // namespace arcmend
