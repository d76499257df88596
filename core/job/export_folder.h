#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "post/program/output_file.h"

// How an export tells its own files from the user's, and replaces them.

namespace arcmend {

/// Whether ArcMend wrote this file, by its name and its first bytes.
bool is_own_file(const std::filesystem::path& file);

/// Files of an earlier export that must not stay beside the new ones.
struct StaleFiles {
  std::vector<std::string> names;
  bool includes_programs = false;
};

/// Puts the files in the folder as one set, in their order, and returns their names. Throws InputError, with
/// the folder as it was, if a file cannot be written or one of the user's is in the way.
std::vector<std::string> write_set(const std::filesystem::path& wanted_folder,
                                   const std::vector<OutputFile>& files, const StaleFiles& stale);

}  // namespace arcmend
