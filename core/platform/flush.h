#pragma once

#include <filesystem>
#include <system_error>

namespace arcmend {

/// Waits until the contents of a file, or the entries of a folder, are on the disk. Returns the error, if
/// any. A file system that cannot flush is not an error.
std::error_code flush_to_disk(const std::filesystem::path& path);

}  // namespace arcmend
