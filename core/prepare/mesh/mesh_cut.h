#pragma once

#include "geometry/mesh/mesh.h"
#include "prepare/mesh/cut_surface.h"

namespace arcmend {

/// The part without the metal above the surface. It is closed if the mesh is, however its triangles are
/// tangled.
/// \pre The mesh faces out of the metal.
Mesh cut_by(Mesh mesh, const CutSurface& surface);

}  // namespace arcmend
