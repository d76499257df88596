#pragma once

#include <filesystem>
#include <memory>

namespace arcmend {

/// One try at a `FolderLock`. If it gets the lock, it holds it until it is destroyed.
class LockAttempt {
 public:
  explicit LockAttempt(const std::filesystem::path& folder);
  ~LockAttempt();
  LockAttempt(const LockAttempt&) = delete;
  LockAttempt& operator=(const LockAttempt&) = delete;

  /// Whether someone else holds the lock.
  bool is_busy() const { return is_busy_; }

 private:
  struct State;
  std::unique_ptr<State> state_;
  bool is_busy_ = false;
};

}  // namespace arcmend
