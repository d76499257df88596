#pragma once

#include "base/problem.h"

namespace arcmend {

/// Removes lone points that lie far outside the bulk of a cloud, and returns a note at the farthest. Points
/// that are dense enough to be another body stay, unless they are few and very far away.
std::optional<Problem> drop_far_strays(std::vector<Vec3>& points);

}  // namespace arcmend
