#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "base/language.h"

namespace arcmend {

enum class ExitCode { Done = 0, CheckFailed = 1, BadInput = 2 };

/// Where a command prints.
struct Console {
  std::ostream& out;
  std::ostream& error;
  bool is_terminal = false;               ///< Whether `error` can show progress.
  Language language = Language::English;  ///< The language of errors, warnings and notes.
};

/// Runs one command. `arguments` are those after the program's name. An error is printed and gives BadInput;
/// it is not thrown.
ExitCode run_command_line(std::vector<std::string> arguments, const Console& console);

}  // namespace arcmend
