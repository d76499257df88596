#pragma once

#include "robot/placement/reach.h"

namespace arcmend {

/// The map from above, with a letter for each square.
std::string write_reach_text(const std::vector<ReachTile>& tiles);

std::string write_reach_json(const std::vector<ReachTile>& tiles);

}  // namespace arcmend
