#pragma once

#include "simulate/deposit.h"

// The torch has 15 mm of stick-out and a nozzle 16 mm across. Places are in the chart.
namespace arcmend {

inline constexpr double stick_out = 15;
inline constexpr double nozzle_radius = 8;

/// The unit vector in space from the tip up the torch.
Vec3 torch_at(const Chart& chart, Vec3 tip, Vec2 lean);

/// If the nozzle, grown by `margin`, meets the surface: the way in (u, v) from the metal to the torch.
std::optional<Vec2> nozzle_contact(Vec3 tip, Vec2 lean, const HeightField& surface, const Chart& chart,
                                   double margin = 0);

struct TorchLog {
  /// For each drop, the tip's height above the surface before the pool got there.
  std::vector<double> tip_clearances;
  std::optional<Vec3> nozzle_hit;
  std::optional<Vec3> tip_astray;  ///< Where the tip has run far above or below the surface for too long.
  double tip_error = 0;            ///< The worst along that run.
};

enum class Watch { Tip, TipAndNozzle };

/// Lays a bead's drops while watching the torch against the surface ahead of the pool.
TorchLog lay_and_watch(const std::vector<Drop>& drops, HeightField& surface, const Chart& chart,
                       Watch watch = Watch::TipAndNozzle);

}  // namespace arcmend
