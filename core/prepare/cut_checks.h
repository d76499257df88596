#pragma once

#include "prepare/cut_face.h"

namespace arcmend {

/// Checks that the cavities of a face harm nothing, and sets the wall that each leaves. Where a cut only
/// takes off the part's overhanging edge, the face ends there.
/// `wanted` are the damages that will be welded, and `thickness` stands in for a far side that is not
/// scanned.
std::vector<Problem> check_cavities(CutFace& cut, const Depths& depths, std::span<Cavity> cavities,
                                    std::span<const DamageId> wanted, std::optional<double> thickness);

/// A failure for each cut that runs into a damage of another face, because both would be welded there.
/// \pre The survey is the one after the cut, and `uncut` has an entry for each of its faces.
std::vector<Problem> overlapping_cuts(const Survey& survey, std::span<const UncutFace> uncut);

}  // namespace arcmend
