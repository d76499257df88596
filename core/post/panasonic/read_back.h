#pragma once

#include "post/panasonic/csr.h"

namespace arcmend {

/// Runs the programs through the reader, from the calling one, and compares every move with the program:
/// pose, G1, arc, speeds, current, voltage and outputs, but not the shape of the way between two poses.
/// Throws InputError at the first that differs.
void read_back(const ProgramSet& programs, const WeldProgram& program, const Arm* arm, TwistSign sign);

}  // namespace arcmend
