#pragma once

#include "post/panasonic/csr_reader.h"

namespace arcmend {

/// Converts a program's moves to straight lines on the part, with one operation for each bead. Arcs, joint
/// moves and moves that do not follow the positioner get as many points as their curves need. `arm` may be
/// null; joint moves are then taken as straight.
Toolpath toolpath_of(const CsrRun& run, const Setup& setup, const Arm* arm);

/// Warnings for the first few arcs whose three points are out of order on the part, so that one move goes
/// round most of their circle.
std::vector<Problem> arcs_that_double_back(const CsrRun& run, const Setup& setup);

}  // namespace arcmend
