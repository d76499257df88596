#pragma once

#include "post/panasonic/csr.h"

namespace arcmend {

/// Runs the programs through the reader, from the calling one, and holds every move against the toolpath:
/// pose, G1, arc, speeds, current, voltage and outputs, but not the shape of the way between two poses.
/// Throws InputError at the first that differs.
void read_back(const CsrPrograms& programs, const Toolpath& toolpath, const Arm* arm, TwistSign sign);

}  // namespace arcmend
