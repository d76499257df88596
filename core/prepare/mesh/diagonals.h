#pragma once

#include "geometry/chart.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

/// Flips each edge of at most `longest` mm in plan between two triangles from `first` on, where that makes
/// the steeper of them less steep. Across a crease, the wrong diagonal of a cell is steeper than the surface
/// itself.
void ease_diagonals(Mesh& mesh, std::size_t first, const Chart& chart, double longest);

}  // namespace arcmend
