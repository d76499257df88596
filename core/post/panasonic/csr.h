#pragma once

#include <ctime>

#include "post/panasonic/csr_pose.h"
#include "post/program/external_axes.h"
#include "post/program/program_set.h"
#include "post/program/weld_program.h"

namespace arcmend {

/// What the teach pendant may change.
enum class EditLock { Free, PositionsOnly, Locked };

Names names(EditLock /*tag*/);

/// The command of a move during which the positioner turns. Other people's post-processors differ.
enum class TurningMove { MovelPlus, Movel };

Names names(TurningMove /*tag*/);

/// The header fields, names and size limits of CSR programs.
struct CsrSettings {
  int max_commands = 20'000;
  int max_kilobytes = 1500;
  std::optional<PoseType> poses;  ///< Unset: AU where the sign of W makes no difference, or else AV.
  TwistSign twist_sign = TwistSign::Plus;
  std::string name = "Repair";
  std::string comment;
  std::string creator = "ArcMend";
  int mechanism = 1;
  EditLock edit = EditLock::Free;
  int tool_number = 1;
  std::string tool_name = "TOOL01";
  std::string arc_start = "ArcStart1";
  std::string arc_end = "ArcEnd1";
  std::optional<FirstAxis> first_axis;  ///< Unset: the turn on a Panasonic, and the tilt on a Fanuc.
  TurningMove turning_move = TurningMove::MovelPlus;
  std::optional<double> work_frame;  ///< Its number on the controller. Unset: poses are in the robot's frame.
  std::vector<double>
      work_frame_at;  ///< X, Y, Z and the turns about them. Empty: at the middle of the repair.
  bool operator==(const CsrSettings&) const = default;
};

/// The most points that a bead may have and still fit one program.
std::size_t most_points_in_a_bead(const CsrSettings& settings);

/// Writes Panasonic programs for DTPS. A program that is too long is split between beads, and a calling
/// program is added. The file names show a dry run or a resumed run. A program with no beads gives no files.
ProgramSet write_csr(const WeldProgram& program, const CsrSettings& settings, const std::tm& created,
                     const Robot* robot = nullptr);

/// The ending of a name that shows a resumed or a dry run. It is empty for a whole weld.
std::string run_ending_of(const WeldProgram& program);

/// Whether the name has only ASCII letters and digits, and starts with a letter.
bool is_csr_word(std::string_view name);

/// Whether a program that begins with these bytes was written by `write_csr`.
bool has_csr_signature(std::string_view start);

}  // namespace arcmend
