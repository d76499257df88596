#include "platform/folder_lock.h"

#include <thread>

#include "base/problem.h"
#include "platform/lock_attempt.h"

namespace arcmend {
namespace {

/// The time between attempts to take the lock. Empirical.
constexpr std::chrono::milliseconds retry_interval(10);

}  // namespace

FolderLock::FolderLock(const std::filesystem::path& folder, std::chrono::milliseconds patience) {
  const auto deadline = std::chrono::steady_clock::now() + patience;
  while ((attempt_ = std::make_unique<LockAttempt>(folder.empty() ? "." : folder))->is_busy()) {
    if (std::chrono::steady_clock::now() > deadline)
      throw InputError(ProblemCode::FolderBusy, {folder.string()});
    std::this_thread::sleep_for(retry_interval);
  }
}

FolderLock::~FolderLock() = default;

}  // namespace arcmend
