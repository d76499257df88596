#pragma once

#include "geometry/planar/region.h"

namespace arcmend {

/// The convexity Σ (Aᵢ/A)·(Aᵢ / hull area of part i), which is 1 if every part is convex. Rosin, 2000.
/// \pre The total area A is positive.
double convexity_of(const std::vector<Region>& parts);

/// Cuts a region in two, between the two concave corners (turning more than 45°) that give the highest
/// convexity. Returns nothing if no such cut stays inside.
/// \pre The region is one connected piece, and not empty.
std::vector<Region> split_by_convexity(const Region& region);

}  // namespace arcmend
