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

/// Few points that keep the tip within the leeway of where the ball rests, all along a line.
std::vector<Vec3> on_surface(const Polyline& line, const DropCutter& cutter, double floor, Leeway leeway,
                             const Progress& progress);

}  // namespace arcmend
