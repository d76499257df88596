#pragma once

#include <vector>

#include "base/vec.h"

namespace arcmend {

/// Throws InputError if a cloud's depths were rounded to steps as large as the least wear, as a depth
/// camera's may be. Each terrace of such a cloud looks like a perfect face, and the next like damage.
void require_fine_depths(const std::vector<Vec3>& points);

}  // namespace arcmend
