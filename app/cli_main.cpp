#include "cli/command_line.h"
#include "platform/process.h"

int main(int argc, char** argv) {
  using namespace arcmend;
  const Console console{standard_output(), standard_error(), error_is_terminal()};
  return static_cast<int>(run_command_line(program_arguments(argc, argv), console));
}
