#pragma once

#include <chrono>
#include <filesystem>

namespace arcmend {

/// An exclusive lock on a folder, among all ArcMend processes and threads. It creates no file, and is
/// released if its process ends. On a file system that has no locks, it does nothing.
class FolderLock {
 public:
  /// Throws InputError if the folder is still locked after `patience`.
  explicit FolderLock(const std::filesystem::path& folder,
                      std::chrono::milliseconds patience = std::chrono::seconds(30));
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

 private:
  int folder_ = -1;
};

}  // namespace arcmend
