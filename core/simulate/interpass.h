#pragma once

#include <functional>

#include "simulate/deposit.h"
#include "simulate/temperature.h"

namespace arcmend {

/// A bead is not stopped for heat before this length, since every start is a risk too. Usual practice.
inline constexpr double shortest_heat_bead = 300;

/// A bead as a source of heat.
struct HotBead {
  std::size_t face = 0;
  std::span<const Drop> drops;  ///< At least one.
  double watts = 0;
};

/// The power that enters the part while this bead is welded.
double watts_of(const WeldPath& path, const BeadModel& model);

/// Waits until the metal under the bead's first `length` mm is at most `limit_c`, and returns the seconds.
double wait_for(const HotBead& bead, double length, double limit_c, TemperatureModel& model);

/// Whether to stop after `station` mm, with the metal ahead of the arc at `ahead_c`.
using StopRule = std::function<bool(double station, Vec2 place, double ahead_c)>;

/// Puts the bead's heat into the model, up to where `stops` says. Returns that station, if it stops early.
std::optional<double> burn(const HotBead& bead, const StopRule& stops, TemperatureModel& model);

}  // namespace arcmend
