#pragma once

#include "post/panasonic/csr.h"

namespace arcmend {

/// Reads the written programs, starting from the calling one, and compares every move with `program`: pose,
/// G1, arc, speeds, current, voltage and outputs. The shape of the path between two poses is not compared.
/// Throws InputError at the first move that differs.
/// \pre `programs` has at least one part.
void read_back(const ProgramSet& programs, const WeldProgram& program, const Arm* arm, TwistSign sign,
               FirstAxis first = FirstAxis::Turn);

}  // namespace arcmend
