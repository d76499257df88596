#pragma once

#include "simulate/deposit.h"

namespace arcmend {

/// Places are in the chart.
struct TorchLog {
  std::vector<double>
      tip_clearances;  ///< For each drop, the tip's height above the surface before the pool got there.
  std::optional<Vec3> nozzle_hit;
  std::optional<Vec3> tip_astray;  ///< Where the tip has run far above or below the surface for too long.
  double tip_error = 0;            ///< The worst along that run.
};

/// Lays a bead's drops while watching an upright torch, with 15 mm of stick-out and a 16 mm nozzle, against
/// the surface ahead of the pool.
TorchLog lay_and_watch(const std::vector<Drop>& drops, HeightField& surface, const Chart& chart);

}  // namespace arcmend
