#pragma once

#include "post/panasonic/csr_reader.h"

namespace arcmend {

/// A program's moves as operations of straight lines on the part, one to a bead. Arcs, joint moves and moves
/// that do not follow the positioner get as many points as their curves need.
Toolpath toolpath_of(const CsrRun& run, const Setup& setup, const Arm* arm);

}  // namespace arcmend
