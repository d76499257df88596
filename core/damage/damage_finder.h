#pragma once

#include "damage/survey.h"

namespace arcmend {

/// Fills in the survey's labels, damages and problems from its two height fields. A damage is a connected
/// area that somewhere lies deeper than the threshold, grown out to where it fades into the noise.
/// `outside` marks what lies beyond the scan's outer edge.
void find_damages(Survey& survey, const Mask& outside, double steep_wall);

}  // namespace arcmend
