#pragma once

#include "simulate/deposit.h"
#include "simulate/nozzle.h"

// All positions here are in the chart. A lean is as in `WeldPoint::lean`.
namespace arcmend {

/// The torch's axis in space, as a unit vector that points away from the tip.
Vec3 torch_at(const Chart& chart, Vec3 tip, Vec2 lean);

/// Tests the nozzle, grown by `margin`, against the surface. On contact, returns the direction in (u, v) from
/// the metal towards the torch's axis; otherwise nothing.
std::optional<Vec2> nozzle_contact(Nozzle nozzle, Vec3 tip, Vec2 lean, const HeightField& surface,
                                   const Chart& chart, double margin = 0);

/// What the clearance checks found along one bead.
struct TorchLog {
  /// For each drop, the tip's height above the surface before the weld pool reached that place.
  std::vector<double> tip_clearances;
  std::optional<Vec3> nozzle_hit;
  std::optional<Vec3> tip_astray;  ///< Where the tip has run far above or below the surface for too long.
  double tip_error = 0;            ///< The greatest height error along that run.
};

/// Deposits a bead's drops on `surface`, and checks the torch against the surface just ahead of the weld
/// pool. The tip is always checked, and the nozzle if one is given.
TorchLog lay_and_check_clearance(const std::vector<Drop>& drops, HeightField& surface, const Chart& chart,
                                 std::optional<Nozzle> nozzle);

}  // namespace arcmend
