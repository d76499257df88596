#pragma once

#include <string>

#include "post/program/weld_program.h"
#include "robot/check/machine.h"

namespace arcmend {

/// Writes the program in LinuxCNC's dialect of G-code, in the machine's frame.
std::string write_gcode(const WeldProgram& program, const Machine& machine);

/// What the machine must have for the weave, and where it would stop.
std::vector<Problem> gcode_problems(const WeldProgram& program, const Machine& machine);

/// Whether the text is allowed for switching the arc. Its lines are separated by |. Its words must not move
/// the machine, change its modes or end the program. {current} and {voltage} stand for numbers.
bool is_arc_switch(std::string_view lines);

}  // namespace arcmend
