#pragma once

#include "base/progress.h"
#include "finish/drop_cutter.h"
#include "geometry/planar/polyline.h"

namespace arcmend {

/// How far a move may run under and over the true path of the tip.
struct Leeway {
  double under = 0;
  double over = 0;
};

/// Projects a line on to the cutter's mesh. Returns a thinned path of the tip that stays within `leeway` of
/// where the cutter rests, and is never under `floor`. Throws Cancelled if asked to stop.
/// \pre The line is not empty, and both leeways are positive.
std::vector<Vec3> on_surface(const Polyline& line, const DropCutter& cutter, double floor, Leeway leeway,
                             const Progress& progress);

}  // namespace arcmend
