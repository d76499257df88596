#pragma once

#include "cell/robot.h"
#include "cell/urdf/urdf_tree.h"

namespace arcmend {

/// The arm that a URDF describes. Its joints count as they do in the file. Its make is `make`, unless the
/// robot's name shows one. Throws InputError if it is no six-axis arm with shapes.
Robot robot_from(const UrdfTree& tree, std::optional<Make> make);

}  // namespace arcmend
