#pragma once

#include <cstdio>
#include <iosfwd>
#include <string>
#include <vector>

namespace arcmend {

/// The command line after the program's name, in UTF-8.
std::vector<std::string> program_arguments(int argc, char** argv);

/// They take UTF-8, whether they lead to a terminal or to a file.
std::ostream& standard_output();
std::ostream& standard_error();

/// Whether standard error is a terminal that can rewrite its last line.
bool error_is_terminal();

/// For a helper program. Returns a binary stream to what was standard output, or null. Whatever a library
/// prints from now on goes to standard error, and a crash shows no dialog.
std::FILE* become_helper();

/// Lets other threads go first. On Linux, the threads that this one starts inherit it.
void lower_thread_priority();

}  // namespace arcmend
