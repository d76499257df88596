#pragma once

#include "damage/model/survey.h"
#include "robot/path/setup.h"

namespace arcmend {

/// What is known of the part beyond its scan, in the scan's frame.
struct WholePart {
  std::optional<Piece> unscanned;
  std::vector<Problem> problems;
};

/// Continues a round part to the length that is given, or else takes its model. A closed scan is whole.
WholePart whole_part_of(const Survey& survey, const PlacementSettings& settings);

}  // namespace arcmend
