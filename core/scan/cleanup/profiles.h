#pragma once

#include "base/problem.h"
#include "base/progress.h"

namespace arcmend {

/// A line scanner's profiles can be so far apart that a point's neighbours all lie on its own line, and show
/// no surface. Such a cloud is averaged along its profiles until it is nearly even, and a note is returned.
/// Throws Cancelled if a stop is requested.
std::optional<Problem> even_out_profiles(std::vector<Vec3>& points, const Progress& progress);

}  // namespace arcmend
