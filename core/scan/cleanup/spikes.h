#pragma once

#include "base/problem.h"
#include "scan/cleanup/topology.h"

namespace arcmend {

/// Moves single vertices that stand far off an otherwise smooth, finely meshed surface back onto it, and
/// returns a warning at the tallest. Tips, cracks and pits that have more than two vertices stay, and so does
/// whatever the scan's `noise`, a standard deviation in mm, can explain.
/// \pre The triangles are wound consistently, and `stars` is the mesh's.
std::optional<Problem> flatten_spikes(Mesh& mesh, const Stars& stars, double noise);

}  // namespace arcmend
