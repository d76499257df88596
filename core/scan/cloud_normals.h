#pragma once

#include "base/progress.h"
#include "geometry/mesh/neighbours.h"

namespace arcmend {

/// Estimates a unit normal for each point. Neighbours agree in sign, and each connected piece faces, on
/// average, away from the cloud's centre. Throws Cancelled if a stop is requested.
/// \pre `neighbours` was built from `points`.
std::vector<Vec3> outward_normals(const std::vector<Vec3>& points, const Neighbours& neighbours,
                                  const Progress& progress);

}  // namespace arcmend
