#pragma once

#include "geometry/chart.h"
#include "geometry/mesh/mesh.h"
#include "geometry/planar/field.h"

namespace arcmend {

/// Bilinear, from those of the four nearest cells that hold metal; `no_metal` if none does.
double height_at(const HeightField& field, Vec2 point);

/// The rise for each millimetre along u and v; none along a line on which a neighbour has no metal.
Vec2 slope_at(const HeightField& field, const Chart& chart, Cell cell);

/// The lowest that a welded surface goes in and about a cell. The crease between two beads is sharp and
/// seldom lies on a cell's middle, and at the part's edge a bead's flank goes on falling past the last cell.
float lowest_at(const HeightField& surface, Cell cell);

/// The same for every cell, and far faster.
HeightField lowest_of(const HeightField& surface);

/// A near-Gaussian blur over the cells that hold metal. The others keep `no_metal` and pull on nothing.
HeightField blurred(const HeightField& field, double sigma);

/// The exact distance from each cell to the nearest set cell; very large where none is set.
/// Felzenszwalb and Huttenlocher, 2012.
Field<float> distance_to(const Mask& mask);

/// The cells within `margin` of a set one.
Mask grown(const Mask& mask, double margin);

Mask inverted(const Mask& mask);
Mask metal_of(const HeightField& field);

/// The cells without metal that reach the grid's border, unlike those of holes.
Mask outside_of(const HeightField& field);

/// Adds the surface as triangles that face up the frame's z.
void add_height_field(Mesh& mesh, const HeightField& heights, const Frame& frame);

/// The cells of one connected patch, as indices.
using Patch = std::vector<std::size_t>;

/// The patches of set cells, corners touching, in the order of their first cells.
std::vector<Patch> patches_of(const Mask& mask);

/// On a grid that wraps, the box runs on past the last row if the patch does.
Box bounds_of(const Patch& patch, const Grid& grid);

/// Whether a patch with these bounds takes in every row of a grid that wraps.
bool goes_right_round(const Box& bounds, const Grid& grid);

}  // namespace arcmend
