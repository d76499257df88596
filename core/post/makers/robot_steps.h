#pragma once

#include "post/makers/controller.h"
#include "post/program/external_axes.h"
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
  int frame = 0;            ///< The number of the work frame that the pose is in, or 0 for the robot's own.
  std::vector<double> external_deg;

  double speed_mm_s() const { return speed_m_min / 0.06; }
  bool is_welded() const { return role == MoveRole::Weld || role == MoveRole::ArcEnd; }
};

using RobotStep =
    std::variant<RobotMove, instruction::Wait, instruction::Pause, instruction::Comment, instruction::Call>;

/// A frame that the controller holds, in its own frame.
struct WorkFrame {
  int number = 1;
  Frame pose;
};

/// The steps of each bead. Its text is safe for every make, and no wait is too long for one. Errands stay in
/// the robot's frame, because their places do not move with the part.
/// \pre The moves are lines with joint angles, and switch no outputs.
std::vector<std::vector<RobotStep>> robot_steps_of(const WeldProgram& program, const Controller& controller,
                                                   const std::optional<WorkFrame>& work_frame,
                                                   FirstAxis first);

/// The currents that the program uses, in whole amperes, each with its voltage, in the order of first use.
std::vector<ArcSetting> arcs_of(const WeldProgram& program, bool with_craters);

}  // namespace arcmend
