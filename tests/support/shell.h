#pragma once

#include <filesystem>
#include <string>

namespace arcmend {

/// Runs a line of Linux's shell in a folder, and returns its exit status. The tests for Windows run under
/// Wine, which lets them do the same.
int run_in_shell(const std::filesystem::path& folder, const std::string& line);

/// Makes a symbolic link.
void link_in(const std::filesystem::path& folder, const std::string& name, const std::string& target);

}  // namespace arcmend
