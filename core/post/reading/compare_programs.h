#pragma once

#include "cell/arm.h"
#include "post/program/external_axes.h"
#include "post/program/program_set.h"
#include "post/program/weld_program.h"
#include "post/reading/read_program.h"

namespace arcmend {

/// What the programs should say, besides their moves.
struct Expected {
  Make make{};
  const Arm& arm;
  const MakerSettings& settings;
  Schedules schedules;   ///< Empty if routines are given the current.
  int frame_number = 0;  ///< Of the work frame, or 0 if there is none.
  Frame work_frame;
  FirstAxis first_axis{};
};

/// Reads the programs, and compares them with the plan: the wire's tip and direction, the frame, the
/// positioner, the speed and the arc of every move, and the waits, pauses and calls. Throws InputError at the
/// first move that differs.
void compare_programs(const ProgramSet& programs, const WeldProgram& program, const Expected& expected);

}  // namespace arcmend
