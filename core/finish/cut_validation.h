#pragma once

#include "finish/drop_cutter.h"
#include "finish/finishing.h"

namespace arcmend {

/// Rise over run, about 60°. A three-axis cut does not finish steeper slopes.
inline constexpr double steepest_finished = 1.75;

/// Sweeps the cutter through `validation.surface`, and notes the deepest cut and any gouge under `kept`.
/// Throws Cancelled if asked to stop.
void cut_away(CutValidation& validation, const HeightField& kept, std::span<const Cut> cuts,
              const Cutter& cutter, const Progress& progress);

/// Measures the stock that remains after `cut_away`. `scallop` is the height that may remain.
void measure_remains(CutValidation& validation, const Workpiece& piece, const DropCutter& cutter,
                     double scallop);

}  // namespace arcmend
