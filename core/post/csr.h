#pragma once

#include <ctime>

#include "post/output_file.h"
#include "robot/toolpath.h"

namespace arcmend {

struct CsrSettings {
  int max_commands = 20'000;
  bool operator==(const CsrSettings&) const = default;
};

/// The most points that a bead may have and still fit one program.
std::size_t most_points_in_a_bead(const CsrSettings& settings);

struct CsrPrograms {
  std::vector<OutputFile> parts;     ///< In running order.
  std::optional<OutputFile> caller;  ///< If there are several parts.
};

/// Panasonic programs for DTPS, split between beads when they grow too long. The torch must point straight
/// down in the robot's frame.
CsrPrograms write_csr(const Toolpath& toolpath, const MotionSettings& motion, const CsrSettings& settings,
                      const std::tm& created);

/// Whether `write_csr` gives files of this name.
bool is_csr_name(std::string_view name);

}  // namespace arcmend
