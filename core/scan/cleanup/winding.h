#pragma once

#include "base/problem.h"
#include "base/progress.h"
#include "scan/cleanup/topology.h"

namespace arcmend {

/// Whether two triangles run along one edge in the same direction. That is so wherever triangles are doubled
/// or wound against each other.
bool has_clashing_edges(const Mesh& mesh, const Stars& stars);

/// What `mend_winding` did.
struct Rewound {
  std::vector<Problem> problems;
  bool side_is_assumed = false;  ///< The winding did not say which side of a large open piece is metal.
};

/// Removes doubled triangles, and winds each patch as most of its area is wound. A patch with no majority
/// faces as a cloud of its points would. Throws Cancelled if a stop is requested.
/// \pre No triangle has the same vertex twice.
Rewound mend_winding(Mesh& mesh, const Progress& progress);

}  // namespace arcmend
