#pragma once

#include <vector>

#include "cell/robot.h"
#include "geometry/frame.h"
#include "post/makers/maker_settings.h"

namespace arcmend {

/// A move, as a reader finds it in a program's text.
struct ReadMove {
  std::size_t line = 0;  ///< From 0.
  bool is_joint_move = false;
  std::optional<Frame> pose;  ///< Unset if the point is given as joint angles, or is not declared.
  /// The posture flags in the make's own order. Fanuc's letters F, D and B count as 1. For UR, joint angles.
  std::vector<double> flags;
  double speed_m_min = 0;
  /// Set if the move is welded: to its schedule, or to the current that a routine was given.
  std::optional<double> arc;
  double frame = 0;  ///< The number of the work frame that the pose is in, or 0 for the robot's own.
  std::vector<double> external_deg;
  bool is_coordinated = false;
};

struct ReadProgram {
  std::vector<ReadMove> moves;
  std::vector<std::string> calls;
  double waits_s = 0;  ///< With the arc off.
  int pauses = 0;
  std::optional<Frame> work_frame;  ///< If the program itself sets it.
  std::optional<double> arc;        ///< As of a move, after the last line.
};

/// Reads the moves, arc switches, waits and calls of a program, and passes over every other line. It shares
/// no code with the writers, so that an export can be checked with it.
/// For a KUKA, the text of a .dat file may come first.
/// \pre The make is not Panasonic.
ReadProgram read_program(Make make, std::string_view text, const MakerSettings& settings);

}  // namespace arcmend
