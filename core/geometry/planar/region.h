#pragma once

#include "geometry/planar/field.h"
#include "geometry/planar/polyline.h"

namespace arcmend {

/// An area in a chart: outlines run anticlockwise and holes clockwise. It may be in several pieces.
struct Region {
  std::vector<Ring> rings;
  bool empty() const { return rings.empty(); }
};

double area_of(const Region& region);
double perimeter_of(const Region& region);
Vec2 centroid_of(const Region& region);
Box bounds_of(const Region& region);
bool contains(const Region& region, Vec2 point);

/// Whether the whole segment from a to b lies inside.
bool contains(const Region& region, Vec2 a, Vec2 b);
bool contains(const Region& region, const Polyline& line);

/// The outlines of the cells above `level`, interpolated between cells. `no_metal` counts as below.
Region region_above(const Field<float>& field, double level);

/// The cells whose middles lie inside.
Mask rasterised(const Region& region, const Grid& grid);

/// Each ring smoothed over `sigma`, then simplified within `tolerance`.
Region tidied(const Region& region, double sigma, double tolerance);

}  // namespace arcmend
