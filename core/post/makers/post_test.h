#pragma once

#include "cell/arm.h"
#include "post/program/weld_program.h"

namespace arcmend {

/// The DTPS test's moves as straight lines, with the arm's joint angles. Throws InputError if the arm cannot
/// reach them.
WeldProgram post_test_program(const Arm& arm);

}  // namespace arcmend
