#pragma once

#include "post/makers/controller.h"
#include "post/program/weld_program.h"

namespace arcmend {

/// What a move does. These controllers switch the arc at the end of a move.
enum class MoveRole { Joint, Air, ArcStart, Weld, ArcEnd };

struct RobotMove {
  MoveRole role{};
  Target target;
  double speed_m_min = 0;
  double blend = 0;  ///< mm. At zero the robot stops at the point.
  /// Of a welded move, its own setting and speed. Of an ArcStart, those of the move after it.
  instruction::ArcOn weld;
  instruction::ArcOff end;  ///< Of an ArcEnd.

  double speed_mm_s() const { return speed_m_min / 0.06; }
  bool is_welded() const { return role == MoveRole::Weld || role == MoveRole::ArcEnd; }
};

using RobotStep = std::variant<RobotMove, instruction::Wait, instruction::Pause, instruction::Comment>;

/// The steps of each bead. Its text is safe for every make, and no wait is too long for one.
/// \pre The moves are lines with joint angles, and switch no outputs.
std::vector<std::vector<RobotStep>> robot_steps_of(const WeldProgram& program, const Controller& controller);

/// The currents that the program uses, in whole amperes, each with its voltage, in the order of first use.
std::vector<ArcSetting> arcs_of(const WeldProgram& program, bool with_craters);

}  // namespace arcmend
