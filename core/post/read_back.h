#pragma once

#include "post/csr.h"

namespace arcmend {

/// Runs the programs through the reader, from the calling one, and holds every move against the toolpath:
/// pose, G1, arc, speed, current and voltage. Throws InputError at the first that differs.
void read_back(const CsrPrograms& programs, const Toolpath& toolpath, const Arm* arm, TwistSign sign);

}  // namespace arcmend
