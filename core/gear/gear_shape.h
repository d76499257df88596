#pragma once

#include "gear/spur.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

/// The gear's outline, anticlockwise and accurate to 0.005 mm. On a non-circular gear, each tooth is
/// approximated by that of a round gear with the pitch curve's local radius. Throws InputError for a gear
/// that cannot exist.
Ring outline_of(const GearData& data);

/// The path of a cutting wire's centre, `gap` outside the outline. Throws InputError if the gear cannot
/// exist, or the wire cannot enter the gaps between the teeth.
Ring wire_path_of(const GearData& data, double gap);

/// A closed mesh of the gear, with its flanks divided into pieces no larger than `spacing`. Throws InputError
/// if the gear cannot exist or has no width.
Mesh solid_of(const GearData& data, double spacing = infinity);

}  // namespace arcmend
