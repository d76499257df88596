#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// A slit is narrower than this many bead widths.
inline constexpr double slit_widths = 0.6;

/// The cells of a damage, on a window of its face, that lie at the bottom of a slit which a bead would
/// bridge: narrower than `slit_widths` beads where it is deeper than 1.5 times its width and than 2 mm. The
/// mask is empty if there are none.
Mask slit_cells(const Face& face, const Damage& damage, double bead_width);

}  // namespace arcmend
