#pragma once

#include "geometry/axis.h"
#include "report/repair.h"

namespace arcmend {

/// The bead that a ray meets, of those up to `layer` that face it. The highest layer wins, and within it the
/// nearest bead. The ray is in the scan's frame.
std::optional<std::size_t> bead_along(const Axis& ray, int layer, const Survey& survey, const Repair& repair);

}  // namespace arcmend
