#pragma once

#include <filesystem>
#include <system_error>

namespace arcmend {

/// Waits until the contents of a file, or the entries of a folder, are on the disk. Returns the error, if
/// any. A file system that cannot flush is not an error.
std::error_code flush_to_disk(const std::filesystem::path& path);

/// Flushes a folder's entries after files were renamed or removed in it. They are already in place, so a
/// failure is ignored.
inline void flush_folder(const std::filesystem::path& folder) {
  [[maybe_unused]] const std::error_code ignored = flush_to_disk(folder);
}

}  // namespace arcmend
