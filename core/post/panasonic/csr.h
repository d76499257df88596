#pragma once

#include <ctime>

#include "post/panasonic/csr_pose.h"
#include "post/program/program_set.h"
#include "post/program/weld_program.h"

namespace arcmend {

/// What the teach pendant may change.
enum class EditLock { Free, PositionsOnly, Locked };

Names names(EditLock /*tag*/);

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
  bool operator==(const CsrSettings&) const = default;
};

/// The most points that a bead may have and still fit one program.
std::size_t most_points_in_a_bead(const CsrSettings& settings);

/// Panasonic programs for DTPS, split between beads when they grow too long. A dry run, and one that resumes,
/// say so in their names.
ProgramSet write_csr(const WeldProgram& program, const CsrSettings& settings, const std::tm& created,
                     const Robot* robot = nullptr);

/// Letters and digits, the first a letter.
bool is_csr_word(std::string_view name);

/// Whether a program that starts so was written by `write_csr`.
bool has_csr_signature(std::string_view start);

}  // namespace arcmend
