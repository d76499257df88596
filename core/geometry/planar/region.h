#pragma once

#include "geometry/planar/field.h"
#include "geometry/planar/polyline.h"

namespace arcmend {

/// An area in a chart: outlines run anticlockwise and holes clockwise. It may be in several pieces.
struct Region {
  std::vector<Ring> rings;
  bool empty() const { return rings.empty(); }
};

/// The area in mm², holes subtracted.
double area_of(const Region& region);

/// The length of all the rings, those of holes included.
double perimeter_of(const Region& region);

/// The centre of area, or the centre of the bounds if there is no area.
Vec2 centroid_of(const Region& region);

Box bounds_of(const Region& region);

/// The distance to the nearest ring; infinite if there is none.
double distance_to_outline(const Region& region, Vec2 point);

/// Whether the point lies inside, by the even-odd rule.
bool contains(const Region& region, Vec2 point);

/// Whether the whole segment from a to b lies inside.
bool contains(const Region& region, Vec2 a, Vec2 b);

/// Whether every segment of the line lies inside.
bool contains(const Region& region, const Polyline& line);

/// The region where the field is above `level`, with its outlines interpolated between cells. `no_metal`
/// counts as below.
Region region_above(const Field<float>& field, double level);

/// The cells whose centres lie inside the region.
Mask rasterised(const Region& region, const Grid& grid);

/// Smooths each ring with `sigma`, then simplifies it within `tolerance`.
Region tidied(const Region& region, double sigma, double tolerance);

}  // namespace arcmend
