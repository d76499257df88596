#pragma once

#include "geometry/planar/region.h"

// Offsets and Boolean operations, by Clipper. Offsetting a raw scanned outline takes quadratic time, so pass
// regions through `tidied` first.
namespace arcmend {

/// The region grown by `margin`, or shrunk if that is negative. It is accurate to about twice the tolerance.
Region offset(const Region& region, double margin, double tolerance = 0.03);

/// Morphological opening: removes the parts that are narrower than twice `radius`.
Region opened(const Region& region, double radius);

/// Morphological closing: fills the gaps and holes that are narrower than twice `radius`.
Region sealed(const Region& region, double radius);

/// Everything within `radius` of the lines.
Region swept(const std::vector<Polyline>& lines, double radius);

Region united(const Region& a, const Region& b);
Region intersected(const Region& a, const Region& b);
Region subtracted(const Region& from, const Region& cut);

/// One region for each connected piece, with its holes.
std::vector<Region> pieces_of(const Region& region);

/// The radius of the largest circle that fits inside, within 0.1 mm.
double inradius_of(const Region& region);

}  // namespace arcmend
