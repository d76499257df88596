#pragma once

#include "gear/spur.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

/// Anticlockwise, and good to 0.005 mm. On a curve that is not round, each tooth is that of a round gear with
/// the curve's own radius there: an approximation. Throws InputError for a gear that cannot exist.
Ring outline_of(const GearData& data);

/// The path of a cutting wire's middle, `gap` outside the outline. Throws InputError if it cannot enter the
/// gaps.
Ring wire_path_of(const GearData& data, double gap);

/// Closed, with flanks cut into pieces no larger than `spacing`. Throws InputError without a width.
Mesh solid_of(const GearData& data, double spacing = infinity);

}  // namespace arcmend
