#pragma once

#include "simulate/deposit.h"
#include "simulate/nozzle.h"

// Places are in the chart.
namespace arcmend {

/// The unit vector in space from the tip up the torch.
Vec3 torch_at(const Chart& chart, Vec3 tip, Vec2 lean);

/// If the nozzle, grown by `margin`, meets the surface: the way in (u, v) from the metal to the torch.
std::optional<Vec2> nozzle_contact(Nozzle nozzle, Vec3 tip, Vec2 lean, const HeightField& surface,
                                   const Chart& chart, double margin = 0);

struct TorchLog {
  /// For each drop, the tip's height above the surface before the pool got there.
  std::vector<double> tip_clearances;
  std::optional<Vec3> nozzle_hit;
  std::optional<Vec3> tip_astray;  ///< Where the tip has run far above or below the surface for too long.
  double tip_error = 0;            ///< The worst along that run.
};

/// Lays a bead's drops while watching the torch against the surface ahead of the pool: its tip, and its
/// nozzle if it is given one.
TorchLog lay_and_check_clearance(const std::vector<Drop>& drops, HeightField& surface, const Chart& chart,
                                 std::optional<Nozzle> nozzle);

}  // namespace arcmend
