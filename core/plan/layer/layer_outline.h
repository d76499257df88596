#pragma once

#include "geometry/planar/region.h"

// Outline operations that fill layers, caps and cores share.
namespace arcmend {

/// The finished outline of a layer is simplified to this tolerance, in mm. A coarse outline saves points on
/// every ring inside it.
inline constexpr double layer_outline_tolerance = 0.3;

/// The tolerance in mm of an outline that is traced from a field, before further operations. Empirical.
inline constexpr double traced_outline_tolerance = 0.1;

/// Everything within `radius` of the set cells, with a smooth outline.
Region surroundings_of(const Mask& cells, double radius);

/// The region without its connected pieces that are smaller than `least_area_mm2`.
Region without_scraps(const Region& region, double least_area_mm2);

}  // namespace arcmend
