#pragma once

#include <chrono>
#include <filesystem>
#include <memory>

namespace arcmend {

/// An exclusive lock on a folder, among all ArcMend processes and threads. It leaves no file behind, and is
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
  std::unique_ptr<class LockAttempt> attempt_;
};

}  // namespace arcmend
