#pragma once

#include <functional>
#include <set>

#include "post/panasonic/csr_pose.h"
#include "post/program/output_file.h"

namespace arcmend {

/// MOVEP, MOVEL and MOVEC.
enum class Interpolation { Joint, Line, Circle };

/// In the robot's frame.
struct CsrMove {
  Frame tool;
  double g1 = 0;
  std::optional<Joints> joints;  ///< Of an AJ pose.
  Interpolation interpolation{};
  bool is_coordinated = false;  ///< Straight on the turning part, and not in the room.
  bool repeats_pose = false;
  double speed_m_min = 0;         ///< ARC-SET's if it is welded.
  std::optional<ArcSetting> arc;  ///< If it is welded.
  bool strikes = false;           ///< The arc is struck at its end.
  int layer = 1;                  ///< From ArcMend's remarks, or else one more after each PAUSE.
  std::optional<int> bead;        ///< From ArcMend's remarks.
  int pose = 0;                   ///< Its place in its program's list, from 1.
  double seam_speed_m_min = 0;    ///< Of a woven move, from ArcMend's remarks.
  Outputs outputs = 0;
};

/// A program and those that it calls, as the moves that they make.
struct CsrRun {
  std::string robot;
  std::set<int> tools;
  std::size_t poses = 0;
  std::size_t arc_starts = 0;
  std::vector<CsrMove> moves;
  std::vector<Problem> problems;
};

struct CsrContext {
  const Arm* arm = nullptr;  ///< AJ poses need one.
  TwistSign twist_sign = TwistSign::Plus;

  /// A called program, by its name without extension.
  std::function<std::optional<OutputFile>(const std::string&)> find;
};

/// Throws InputError.
CsrRun read_csr(const OutputFile& program, const CsrContext& context);

}  // namespace arcmend
