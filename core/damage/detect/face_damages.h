#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// One face and its damages. Label n on the face marks `damages[n - 1]`.
struct FaceDamages {
  Face face;
  std::vector<Damage> damages;
  std::vector<Problem> problems;
  bool is_watched = false;  ///< The face is kept even if it has no damage.
  std::vector<RejectedHollow> rejected;

  /// The total volume of the damages.
  double lost_mm3() const;
};

/// The warning that a hollow is taken as part of the design.
Problem design_warning(const RejectedHollow& hollow);

/// Adds the faces that have a chart to a survey, the most damaged first, and all their problems. Numbers the
/// damages across all faces, the greatest volume first. A damage that shows on two faces, as a break at their
/// common edge does, stays with the first. Equal hollows repeated around the axis of a fitted shape are
/// dropped, with a warning.
void gather(Survey& survey, std::vector<FaceDamages> faces);

}  // namespace arcmend
