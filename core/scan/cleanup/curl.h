#pragma once

#include "base/problem.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

/// A scanner's cloud frays and curls along its outer edge. Where a long stretch of that edge bends gently
/// away from the surface just inside it, the outermost strip is removed, and a warning is returned. Wear that
/// reaches farther in, an edge that falls steeply, and the rims of gaps are left alone.
/// \pre The triangles are wound consistently.
std::optional<Problem> trim_curl(Mesh& mesh);

}  // namespace arcmend
