#pragma once

#include "geometry/chart.h"
#include "geometry/planar/field.h"

namespace arcmend {

/// The higher of two heights, or the one that is metal. Unlike `std::fmax` it is inlined, so loops vectorise.
inline float higher_of(float a, float b) { return b > a || std::isnan(a) ? b : a; }

/// Interpolates bilinearly between those of the four nearest cells that hold metal; `no_metal` if none does.
double height_at(const HeightField& field, Vec2 point);

/// The rise per millimetre along u and v, by central differences. A component is zero if either of its
/// neighbours has no metal.
Vec2 slope_at(const HeightField& field, const Chart& chart, Cell cell);

/// Estimates the lowest height of a welded surface in and around a cell. The cell's own value can be too
/// high: the crease between two beads is sharp and seldom lies on a cell's centre, and at the part's edge a
/// bead's flank keeps falling beyond the last cell.
float lowest_at(const HeightField& surface, Cell cell);

/// `lowest_at` for every cell, far faster than separate calls.
HeightField lowest_of(const HeightField& surface);

/// A near-Gaussian blur over the cells that hold metal. The others stay `no_metal` and have no weight.
HeightField blurred(const HeightField& field, double sigma);

/// The exact distance from each cell to the nearest set cell; very large where none is set.
/// Felzenszwalb and Huttenlocher, 2012.
Field<float> distance_to(const Mask& mask);

/// The cells within `margin` of a set one.
Mask grown(const Mask& mask, double margin);

/// The cells that are not set.
Mask inverted(const Mask& mask);

/// The cells that hold metal.
Mask metal_of(const HeightField& field);

/// The cells without metal that are connected to the grid's border. Holes are not included.
Mask outside_of(const HeightField& field);

/// The cells of one connected patch, as indices.
using Patch = std::vector<std::size_t>;

/// The 8-connected components of the set cells, in the order of their first cells.
std::vector<Patch> patches_of(const Mask& mask);

/// The box round a patch's cell centres. If the patch crosses the seam of a periodic grid, the box extends
/// past the last row.
Box bounds_of(const Patch& patch, const Grid& grid);

/// Whether a patch with these bounds covers every row of a periodic grid.
bool goes_right_round(const Box& bounds, const Grid& grid);

}  // namespace arcmend
