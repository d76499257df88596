#pragma once

#include <filesystem>

// Use these in place of std::filesystem's absolute, canonical and lexically_normal. With MinGW, those turn a
// network path, \\server\share, into one on the present drive, and they follow no link.

namespace arcmend {

/// The absolute path. It does not fail: at worst it is the path as given.
std::filesystem::path absolute_path(const std::filesystem::path& path);

/// The absolute path of the folder that holds a file.
inline std::filesystem::path folder_of(const std::filesystem::path& file) {
  return absolute_path(file).parent_path();
}

/// The absolute path without "." and "..", and with links followed as far as it exists. It does not fail.
std::filesystem::path real_path(const std::filesystem::path& path);

/// The place that `path` means to a file in `folder`.
std::filesystem::path seen_from(const std::filesystem::path& folder, const std::filesystem::path& path);

/// The way from a folder to a file, with forward slashes so that both systems can follow it. If there is
/// none, as between two drives, it is the file's own path.
/// \pre Both are real paths.
std::string way_from(const std::filesystem::path& folder, const std::filesystem::path& file);

/// Where the program of this name is installed: beside the one that is running.
std::filesystem::path sister_program(const std::string& name);

}  // namespace arcmend
