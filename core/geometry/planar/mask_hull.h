#pragma once

#include "geometry/planar/field.h"
#include "geometry/planar/polyline.h"

namespace arcmend {

/// The convex hull of the centres of the set cells, anticlockwise. It has fewer than three points if they
/// have no area.
Ring hull_of(const Mask& mask);

}  // namespace arcmend
