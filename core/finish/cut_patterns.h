#pragma once

#include "geometry/planar/field.h"
#include "geometry/planar/polyline.h"

namespace arcmend {

/// Between passes of a ball that leave this scallop on a level surface.
double step_over(double radius, double scallop);

/// Inward from a convex outline, each ring blended into the next. No place inside is more than half of `step`
/// from it.
Polyline spiral_in(const Ring& outline, double step);

/// To and fro along X over the set cells. A pass runs on into the next row wherever that is near.
std::vector<Polyline> raster_over(const Mask& cells, double step);

}  // namespace arcmend
