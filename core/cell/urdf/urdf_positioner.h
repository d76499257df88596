#pragma once

#include "cell/positioner.h"
#include "cell/urdf/urdf_tree.h"

namespace arcmend {

/// The positioner that a URDF describes, standing as it does in the file. Its face is the link `tool0` or
/// `flange`. Throws InputError if it is no chuck, turntable or tilting table with shapes.
PositionerModel positioner_from(const UrdfTree& tree);

}  // namespace arcmend
