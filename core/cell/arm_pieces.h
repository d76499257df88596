#pragma once

#include "cell/robot.h"

namespace arcmend {

/// What messages call the link that follows a joint.
Body body_of_link(std::size_t joint);

/// The robot's own meshes, or else shapes that are made from its lengths, radii and look.
std::vector<Piece> arm_pieces(const Robot& robot);

}  // namespace arcmend
