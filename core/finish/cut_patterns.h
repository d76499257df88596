#pragma once

#include "finish/cutter.h"
#include "geometry/planar/field.h"
#include "geometry/planar/polyline.h"

namespace arcmend {

/// The distance between passes of a ball mill that leaves this scallop height on a level surface.
/// \pre `scallop` is at most `radius`.
double step_over(double radius, double scallop);

/// The distance between passes of any cutter that leaves this scallop on a surface of at most this slope.
double step_over(const Cutter& cutter, double scallop, double slope);

/// A spiral inward from the outline, with each offset ring blended into the next. No point inside is more
/// than half of `step` from it.
/// \pre `outline` is convex and anticlockwise, and `step` is positive.
Polyline spiral_in(const Ring& outline, double step);

/// Zigzag passes along X over the set cells, in rows `step` apart. A pass continues into the next row where
/// that starts nearby.
/// \pre `step` is positive.
std::vector<Polyline> raster_over(const Mask& cells, double step);

/// The same along Y.
std::vector<Polyline> cross_raster_over(const Mask& cells, double step);

}  // namespace arcmend
