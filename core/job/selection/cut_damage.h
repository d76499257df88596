#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// Adds a failure for each damage that reaches what was cropped off. A hollow in doubt has its own question,
/// and cladding ends where the engineer says, so those are only marked as reaching the scan's edge.
/// `was_closed` tells whether the part was a solid before the crop.
void report_cut_damages(const TriangleTree& cropped_off, bool was_closed, Survey& survey);

/// A failure for each hollow in a plate that the crop has cut so that it is no damage: what is left of it is
/// a sliver, or looks like a table. `uncropped` is the part with what was cropped off.
std::vector<Problem> cut_hollows(const Mesh& uncropped, const Survey& survey);

}  // namespace arcmend
