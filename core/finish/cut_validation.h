#pragma once

#include "finish/drop_cutter.h"
#include "finish/finishing.h"

namespace arcmend {

/// Rise over run, about 60°. A three-axis cut does not finish steeper slopes.
inline constexpr double steepest_finished = 1.75;

/// Simulates the cuts by sweeping the ball through the stock, and measures gouges and remaining stock.
/// `scallop` is the height of stock that may remain. Throws Cancelled if asked to stop.
CutValidation validate_cuts(const Workpiece& piece, const std::vector<Cut>& cuts, const DropCutter& cutter,
                            double scallop, const Progress& progress);

}  // namespace arcmend
