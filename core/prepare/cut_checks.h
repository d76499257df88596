#pragma once

#include "prepare/cut_face.h"

namespace arcmend {

/// Checks that the cavities of a face harm nothing, and sets the wall that each leaves. Where a cut only
/// takes off the part's overhanging edge, the face ends there.
/// `wanted` are the damages that will be welded, and `thickness` stands in for a far side that is not
/// scanned.
std::vector<Problem> check_cavities(CutFace& cut, const Depths& depths, std::span<Cavity> cavities,
                                    std::span<const DamageId> wanted, std::optional<double> thickness);

/// The wall of a neighbouring face's damage is no far side, since that is filled too. It gets minus infinity.
void ignore_welded_hollows(Depths& depths, const Face& face, const Survey& survey,
                           std::span<const DamageId> wanted);

/// Reports each cut that opens into a damage of another face. It fails if beads cannot span the opening.
/// \pre The survey is the one after the cut, and `uncut` has an entry for each of its faces.
std::vector<Problem> overlapping_cuts(const Survey& survey, std::span<const UncutFace> uncut);

}  // namespace arcmend
