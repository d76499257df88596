#pragma once

#include "plan/fill/pattern.h"

namespace arcmend {

/// Passes side by side along the middle of one connected region: one alone if it is narrow, as at the root.
/// Those at the walls come first, so that the last pass has beads on both sides.
Tracks groove_passes(const Region& piece, const FillSpec& spec);

/// The strip along the bottom of a groove, where that is deeper than `least_depth`.
Region groove_root(const HeightField& depths, double least_depth);

}  // namespace arcmend
