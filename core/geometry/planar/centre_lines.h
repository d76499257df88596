#pragma once

#include "geometry/planar/region.h"

namespace arcmend {

/// Lines along the middle of one connected region, the longest first; later ones branch from earlier ones.
/// A branch that would reach less than `slack` beyond the lines already found is left out. Never empty for
/// a region that has an outline. After Sato et al., 2000 (TEASAR).
std::vector<Polyline> centre_lines(const Region& piece, double slack);

}  // namespace arcmend
