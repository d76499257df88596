#pragma once

#include "geometry/planar/region.h"

namespace arcmend {

/// Σ (Aᵢ/A)·(Aᵢ / hull area of part i): 1 if every part is convex. Rosin, 2000.
double convexity_of(const std::vector<Region>& parts);

/// A connected region in two parts, cut between the two concave corners (turning more than 45°) that give the
/// highest convexity. Empty if no such cut stays inside.
std::vector<Region> split_by_convexity(const Region& region);

}  // namespace arcmend
