#pragma once

#include "geometry/planar/region.h"

namespace arcmend {

/// The centre lines (skeleton) of one connected region, the longest first; later ones branch from earlier
/// ones. A branch is left out if it would reach less than `slack` beyond the lines already found. The result
/// is empty only for an empty region. After Sato et al., 2000 (TEASAR).
std::vector<Polyline> centre_lines(const Region& piece, double slack);

}  // namespace arcmend
