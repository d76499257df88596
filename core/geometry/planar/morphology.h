#pragma once

#include "geometry/planar/field.h"

namespace arcmend {

// Filters over a disc. Cells with no metal are ignored, and get a value if any cell of their disc has one.

/// The lowest value within `radius` of each cell.
HeightField eroded(const HeightField& field, double radius);

/// The highest value within `radius` of each cell.
HeightField dilated(const HeightField& field, double radius);

}  // namespace arcmend
