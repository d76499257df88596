#pragma once

#include "geometry/mesh/mesh.h"
#include "prepare/mesh/cut_surface.h"

namespace arcmend {

/// The key of an edge, whichever way it runs.
inline std::uint64_t edge_key(std::uint32_t a, std::uint32_t b) {
  return std::uint64_t{std::min(a, b)} << 32U | std::max(a, b);
}

/// Divides the triangles that the surface passes through, until they are as fine as its cells. The shape does
/// not change, and triangles that shared an edge still do.
Mesh refined_along(Mesh mesh, const CutSurface& surface);

}  // namespace arcmend
