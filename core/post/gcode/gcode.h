#pragma once

#include <string>

#include "post/program/weld_program.h"
#include "robot/check/machine.h"

namespace arcmend {

/// G-code in LinuxCNC's dialect, in the machine's frame.
std::string write_gcode(const WeldProgram& program, const Machine& machine);

/// Whether the text may switch the arc: lines parted by |, of words that neither move the machine nor change
/// its modes or end the program. {current} and {voltage} stand for numbers.
bool is_arc_switch(std::string_view lines);

}  // namespace arcmend
