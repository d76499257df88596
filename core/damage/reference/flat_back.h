#pragma once

#include "geometry/axis.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {

/// The flat back of a half shaft or a half shell: a plane through the axis, with the whole part on one side
/// of it. It is given as one point and the normal out of the metal.
std::optional<Surfel> flat_back_of(const Mesh& scan, const Axis& axis);

/// Whether a point of the scan lies on that plane.
bool is_on(const Surfel& flat_back, const Surfel& point);

}  // namespace arcmend
