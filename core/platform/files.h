#pragma once

#include <compare>
#include <cstdint>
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

struct MadeFolder {
  std::filesystem::path
      path;  ///< As the system understands it: Windows drops a space at its end. After an error, what failed.
  std::error_code error;
};

/// Makes a folder, and those above it, unless it exists.
MadeFolder make_folder(const std::filesystem::path& folder);

/// Why a file cannot be replaced or removed now, although its folder may be written. Windows does not allow
/// it for a read-only file, or for one that another program has open: that is `device_or_resource_busy`.
std::error_code why_held(const std::filesystem::path& file);

/// Whether the system keeps this name for a device, as Windows does with CON and AUX.csr.
bool has_device_name(const std::filesystem::path& file);

/// Renames a file over another in one step.
std::error_code replace_file(const std::filesystem::path& from, const std::filesystem::path& to);

/// Differs after the file has been written again. It is zero for a missing file.
struct FileStamp {
  std::uintmax_t size = 0;
  std::int64_t changed = 0;  ///< In the file system's finest unit.

  auto operator<=>(const FileStamp&) const = default;
};

FileStamp stamp_of(const std::filesystem::path& file);

}  // namespace arcmend
