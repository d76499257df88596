#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// One face, whose labels count through its own damages from 1.
struct FaceDamages {
  Face face;
  std::vector<Damage> damages;
  std::vector<Problem> problems;
  bool is_watched = false;  ///< It is kept even with no damage.

  double lost_mm3() const;
};

/// Adds the faces that have a chart to a survey, the most damaged first, and numbers their damages through. A
/// damage that shows on two faces, as a break at their common edge does, stays with the first.
void gather(Survey& survey, std::vector<FaceDamages> faces);

}  // namespace arcmend
