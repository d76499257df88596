#pragma once

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// With noise of that standard deviation, and moved to a pose.
Mesh as_scanned(Mesh mesh, double noise, const Frame& pose, std::uint64_t seed);

/// A smooth wave between -1 and 1 with no period in sight.
double wobble(Vec2 p, double length);

}  // namespace arcmend
