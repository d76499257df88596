#pragma once

#include <optional>
#include <vector>

#include "base/append.h"
#include "post/program/output_file.h"

namespace arcmend {

/// The program files of one export.
struct ProgramSet {
  std::vector<OutputFile> parts;     ///< The robot's programs, in running order.
  std::optional<OutputFile> caller;  ///< Calls the parts, if there are several.
  std::optional<OutputFile> gcode;   ///< The whole run for a G-code machine.

  bool empty() const { return parts.empty() && !gcode; }

  /// Adds the files of another post-processor.
  void add(ProgramSet more) {
    append(parts, std::move(more.parts));
    if (more.caller) caller = std::move(more.caller);
    if (more.gcode) gcode = std::move(more.gcode);
  }
};

}  // namespace arcmend
