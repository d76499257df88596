#pragma once

#include "base/progress.h"
#include "geometry/mesh/neighbours.h"

namespace arcmend {

/// A unit normal for each point. Neighbours agree in sign, and each connected piece faces, on the whole, away
/// from the cloud's middle.
std::vector<Vec3> outward_normals(const std::vector<Vec3>& points, const Neighbours& neighbours,
                                  const Progress& progress);

}  // namespace arcmend
