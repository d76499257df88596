#pragma once

#include <functional>

#include "geometry/planar/region.h"
#include "simulate/deposit.h"

namespace arcmend {

/// Factors on a weave's amplitude and frequency at one station of its seam.
struct Swing {
  double amplitude = 1;
  double frequency = 1;
};

/// The surroundings that limit and shape a weave. Every member except the chart is optional.
struct WeaveBed {
  const Chart& chart;
  /// Whether the wire may swing out from a point of the seam to a place.
  std::function<bool(Vec3 seam, Vec2 place)> has_room;
  double wall_gap = 0;                 ///< The wire stops this far short of a place with no room.
  const HeightField* guide = nullptr;  ///< If not empty, the weave follows its slope instead of lying level.
  std::function<Swing(double station)> swing;
};

/// A bed that keeps a weave on the metal of `ground`, and inside `region` unless the grid goes right round
/// the part.
/// \pre `chart` outlives the bed, which keeps a reference to it.
WeaveBed bed_within(const Region& region, const HeightField& ground, const Chart& chart);

/// The tool's path along a seam, in whole cycles. Each cycle is timed from its true length in space, so that
/// it takes as long as its part of the seam. If the weave is off, the seam is returned unchanged. Throws
/// InputError for a cycle that cannot exist.
/// \pre The seam has at least two points.
WeldPath woven(const WeldPath& seam, const WeaveSettings& weave, const WeaveBed& bed);

/// The acceleration that a bead's weave needs where its seam is fastest, and that seam speed.
struct WeaveStrain {
  double seam_speed_m_min = 0;
  double acceleration_mm_s2 = 0;

  bool operator==(const WeaveStrain&) const = default;
};

/// The greatest acceleration that any run between two sharp turns needs, in mm/s². A run from rest to rest,
/// at mean speed v in time t, needs 4v/t.
double acceleration_needed(const WeaveSettings& weave, double seam_speed_m_min);

}  // namespace arcmend
