#pragma once

#include <string>

#include "sweep/solid.h"

namespace arcmend {

/// A worn part, its scan, and the truth about them.
struct SweepCase {
  std::string name;
  Mesh scan;    ///< A cloud if it has no triangles.
  Frame pose;   ///< From the part's own frame, which the rest is in, to the scan's.
  Solid scene;  ///< The worn part and all that stands round it.
  double lost_mm3 = 0;
  std::vector<Vec3> missing;  ///< Points all through the lost metal.
  std::vector<Vec3> deep;     ///< Those where so much was lost that it must be welded.
};

/// Composes a design, wear, surroundings and a scanner's faults. One seed always gives the same case.
SweepCase random_case(std::uint64_t seed);

}  // namespace arcmend
