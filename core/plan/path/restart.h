#pragma once

#include "base/range.h"
#include "simulate/deposit.h"

namespace arcmend {

/// A bead that continues another starts this many mm before its crater. That melts the crater again, and
/// leaves no gap if the metal lands behind the wire.
inline constexpr double restart_overlap = 3;

/// A crater within this many bead widths of its region's outline lies on a wall or on the rim.
inline constexpr double outline_widths = 0.6;

/// The part of a path between two stations, which are clamped to its ends.
/// \pre The path has at least two points, and the part has a length.
WeldPath piece_of(const WeldPath& path, Range stations, const Chart& chart);

/// `next`, begun `restart_overlap` before the end of `before`. Its tip starts `rise` higher, on the crater.
/// \pre `next` starts where `before` ends.
WeldPath restarted(const WeldPath& before, const WeldPath& next, double rise, const Chart& chart);

}  // namespace arcmend
