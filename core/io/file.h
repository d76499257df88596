#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace arcmend {

/// Throws InputError if the file is larger than `most_megabytes`.
/// \pre The file exists.
void require_size_within(const std::filesystem::path& path, double most_megabytes);

/// The whole file. Throws InputError if it is missing, unreadable, empty or too large.
std::string read_file(const std::filesystem::path& path, double most_megabytes = 100);

/// Throws InputError for an error in writing or removing a file.
void require_written(const std::error_code& error, const std::filesystem::path& path);

/// A draft that is written completely beside its destination, and flushed to the disk. It replaces the
/// destination only on `commit`.
/// \pre The caller holds a `FolderLock`, because the draft's name is always the same.
class StagedFile {
 public:
  /// Throws InputError if it cannot be written, or the destination cannot be replaced.
  StagedFile(std::filesystem::path destination, std::string_view bytes);
  ~StagedFile();
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;

  /// Renames the draft to the destination. Throws InputError if that fails.
  void commit();

 private:
  std::filesystem::path destination_;
  std::filesystem::path draft_;
};

/// Writes the whole file, or else leaves the old one unchanged and throws InputError.
void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace arcmend
