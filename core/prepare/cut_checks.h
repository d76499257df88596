#pragma once

#include "prepare/cut_face.h"

namespace arcmend {

/// What the checks need to know of the part before the cut.
struct UncutPart {
  const Mesh& scan;
  std::optional<double> thickness;  ///< Where the far side is not scanned.
  double least_deviation = 0;       ///< From the nominal surface, that the scan can show.
};

/// Checks that the cavities of a face harm nothing, and sets the wall that each leaves. Where a cut only
/// takes off the part's overhanging edge, the face ends there.
/// `wanted` are the damages that will be welded.
std::vector<Problem> check_cavities(CutFace& cut, const Depths& depths, std::span<Cavity> cavities,
                                    std::span<const DamageId> wanted, const UncutPart& part);

/// The wall of a neighbouring face's damage is no far side, since that is filled too. It gets minus infinity.
void ignore_welded_hollows(Depths& depths, const Face& face, const Survey& survey,
                           std::span<const DamageId> wanted);

/// Reports each cut that opens into a damage of another face. It fails if beads cannot span the opening.
/// \pre The survey is the one after the cut, and `uncut` has an entry for each of its faces.
std::vector<Problem> overlapping_cuts(const Survey& survey, std::span<const UncutFace> uncut);

}  // namespace arcmend
