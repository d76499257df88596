#pragma once

#include "geometry/frame.h"
#include "geometry/mesh/mesh.h"
#include "geometry/planar/field.h"

namespace arcmend {

/// Triangulates the cells that hold metal, and adds them to the mesh. `heights` is in the coordinates of
/// `frame`, and the triangles face along its z.
void add_height_field(Mesh& mesh, const HeightField& heights, const Frame& frame);

}  // namespace arcmend
