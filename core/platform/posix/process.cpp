#include "platform/process.h"

#include <unistd.h>

#include <iostream>
#include <tuple>

namespace arcmend {

std::vector<std::string> program_arguments(int argc, char** argv) { return {argv + 1, argv + argc}; }

std::ostream& standard_output() { return std::cout; }
std::ostream& standard_error() { return std::cerr; }

bool error_is_terminal() { return isatty(STDERR_FILENO) == 1; }

std::FILE* become_helper() {
  std::FILE* out = fdopen(dup(STDOUT_FILENO), "wb");
  dup2(STDERR_FILENO, STDOUT_FILENO);
  return out;
}

void lower_thread_priority() { std::ignore = nice(10); }

}  // namespace arcmend
