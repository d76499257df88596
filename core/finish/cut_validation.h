#pragma once

#include "finish/drop_cutter.h"
#include "finish/finishing.h"

namespace arcmend {

/// Three axes finish no slope steeper than this, about 60°.
inline constexpr double steepest_finished = 1.75;

/// Sweeps the ball through the stock along every move. `scallop` is what may be left.
CutValidation validate_cuts(const Workpiece& piece, const std::vector<Cut>& cuts, const DropCutter& cutter,
                            double scallop, const Progress& progress);

}  // namespace arcmend
