#pragma once

#include <functional>
#include <set>

#include "post/panasonic/csr_pose.h"
#include "post/program/output_file.h"

namespace arcmend {

/// MOVEP, MOVEL and MOVEC.
enum class Interpolation { Joint, Line, Circle };

/// One move of a CSR program, in the robot's frame.
struct CsrMove {
  Frame tool;
  ExternalAxes axes;             ///< The columns G1 and G2.
  std::optional<Joints> joints;  ///< Set for an AJ pose.
  Interpolation interpolation{};
  bool is_coordinated = false;  ///< Straight relative to the turning part, not to the room.
  bool repeats_pose = false;
  double speed_m_min = 0;         ///< For a welded move, the speed of ARC-SET.
  std::optional<ArcSetting> arc;  ///< Set if the move is welded.
  bool strikes = false;           ///< The arc is struck at its end.
  int layer = 1;                  ///< From ArcMend's remarks, or else counted from the PAUSEs.
  std::optional<int> bead;        ///< From ArcMend's remarks.
  int pose = 0;                   ///< The index in its program's list of poses, from 1.
  double seam_speed_m_min = 0;    ///< For a woven move, from ArcMend's remarks.
  Outputs outputs = 0;
  std::string pose_name;
  std::size_t program = 0;  ///< An index into the run's programs.
};

/// The moves that a program makes, including those of the programs that it calls.
struct CsrRun {
  std::string robot;
  std::vector<std::string> programs;  ///< The names of their files.
  std::set<int> tools;
  std::size_t poses = 0;
  std::size_t arc_starts = 0;
  std::vector<CsrMove> moves;
  std::vector<Problem> problems;
};

/// What the reader needs besides the program.
struct CsrContext {
  const Arm* arm = nullptr;  ///< AJ poses need one.
  TwistSign twist_sign = TwistSign::Plus;

  /// Finds a called program by its name, without the extension.
  std::function<std::optional<OutputFile>(const std::string&)> find;
  bool reads_g2 = false;  ///< Otherwise it is an axis that is not simulated.
};

/// Interprets a program and the programs that it calls. Doubtful commands become problems of the run. Throws
/// InputError if a program is malformed, or has AJ poses and there is no arm.
CsrRun read_csr(const OutputFile& program, const CsrContext& context);

}  // namespace arcmend
