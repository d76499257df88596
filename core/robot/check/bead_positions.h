#pragma once

#include "procedure/position.h"
#include "robot/path/toolpath.h"
#include "validate/validation.h"

namespace arcmend {

/// The hardest position that a bead keeps for more than a few millimetres, and where that is.
struct BeadPosition {
  Position position = Position::Flat;
  Vec3 place;  ///< In the scan's frame.
};

/// The welding position of each bead, from the surface under it as the part lies in the cell.
/// \pre The toolpath has one operation for each bead of `validation`.
std::vector<BeadPosition> positions_of(const Toolpath& toolpath, const Validation& validation);

/// Warnings about beads that are not flat, and about a positioner that reverses with the arc on.
std::vector<Problem> position_problems(const Toolpath& toolpath, const std::vector<BeadPosition>& positions);

}  // namespace arcmend
