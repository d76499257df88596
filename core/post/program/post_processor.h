#pragma once

#include <limits>

#include "post/program/program_set.h"
#include "post/program/weld_program.h"

namespace arcmend {

/// Limits that the planner must respect, so that its beads fit in the programs.
struct ProgramLimits {
  std::size_t most_points_in_a_bead = std::numeric_limits<std::size_t>::max();
};

/// Writes weld programs in the language of one kind of controller.
class PostProcessor {
 public:
  virtual ~PostProcessor() = default;

  virtual ProgramLimits limits() const = 0;

  /// Finds what is doubtful or impossible about the program in this language. It runs for every plan, so it
  /// must be quick.
  virtual std::vector<Problem> check(const WeldProgram& program) const = 0;

  /// Makes the files in memory. If the language has a reader, they are read back and compared with the
  /// program. Throws InputError if they differ.
  virtual ProgramSet write(const WeldProgram& program) const = 0;

  /// Whether this post-processor wrote a file with this name and these first bytes. An export replaces only
  /// such files.
  virtual bool wrote(const std::string& name, std::string_view start) const = 0;
};

}  // namespace arcmend
