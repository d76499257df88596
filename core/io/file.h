#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace arcmend {

/// Throws InputError if the file, which must exist, is larger.
void require_size_within(const std::filesystem::path& path, double most_megabytes);

/// The whole file. Throws InputError if it is missing, unreadable, empty or too large.
std::string read_file(const std::filesystem::path& path, double most_megabytes = 100);

/// A file written in full beside its destination and flushed to the disk. It replaces the destination only on
/// `commit`. The caller must hold a `FolderLock`, because the draft's name is always the same.
class StagedFile {
 public:
  /// Throws InputError if it cannot be written.
  StagedFile(std::filesystem::path destination, std::string_view bytes);
  ~StagedFile();
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;

  void commit();

 private:
  std::filesystem::path destination_;
  std::filesystem::path draft_;
};

/// Writes all of the file or leaves the old one as it was.
void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace arcmend
