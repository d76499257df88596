#pragma once

#include "base/problem.h"
#include "base/progress.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

/// A scan after the clean-up.
struct CleanScan {
  Mesh mesh;                      ///< A cloud still has no triangles.
  std::vector<Problem> problems;  ///< One note or warning for each step that changed something.
  bool side_is_assumed = false;   ///< A mesh's winding did not say which side is metal.
};

/// Removes what the scanner or its software added to a mesh or a cloud, in millimetres. A scan with no such
/// fault comes back bit for bit, with no problems. Throws Cancelled if a stop is requested.
CleanScan cleaned(Mesh scan, const Progress& progress = {});

}  // namespace arcmend
