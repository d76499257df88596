#pragma once

#include "plan/model/plan.h"

namespace arcmend {

/// A place on a bead at which the torch's lean is set.
struct Station {
  WeldPoint point;
  double seconds = 0;     ///< The travel time from the previous station.
  bool is_given = false;  ///< Whether it is a point of the original path.
  Vec2 heading;           ///< The direction of the move to this station.
};

using Stations = std::vector<Station>;

/// The path's points, and more between them, so that none are over `longest_step` mm apart.
/// \pre The path has at least two points.
Stations stations_along(const WeldPath& path, const Chart& chart, double longest_step);

/// `lean`, reduced to the tilt, push and work limits at station `k`.
Vec2 allowed_lean(Vec2 lean, const Stations& stations, std::size_t k, const TorchAngles& limits);

/// Changes the leans so that they keep every limit: tilt, turn, push and work.
void hold_to_limits(Stations& stations, const TorchAngles& limits);

/// The points of the original path, plus the stations that are needed to follow the tip, and to follow the
/// lean to within the slope `lean_tolerance`.
std::vector<WeldPoint> points_of(const Stations& stations, double lean_tolerance);

}  // namespace arcmend
