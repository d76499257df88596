#pragma once

#include "prepare/mesh/cut_surface.h"
#include "prepare/mesh/triangulation.h"

namespace arcmend {

/// Closes the openings of a mesh with triangles on the surface. `rim` has their edges, each directed as it
/// must be in the new triangles. If the rim is made of closed loops, every one of its edges gets a partner.
void add_cavity_floor(Mesh& mesh, std::span<const Edge> rim, const CutSurface& surface);

}  // namespace arcmend
