#include "platform/folder_lock.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>
#include <cerrno>
#include <thread>

#include "base/problem.h"

namespace arcmend {
namespace {

/// The time between attempts to take the lock. Empirical.
constexpr std::chrono::milliseconds retry_interval(10);

}  // namespace

FolderLock::FolderLock(const std::filesystem::path& folder, std::chrono::milliseconds patience)
    : folder_(open(folder.empty() ? "." : folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {
  const auto deadline = std::chrono::steady_clock::now() + patience;
  while (folder_ >= 0 && flock(folder_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    if (std::chrono::steady_clock::now() > deadline) {
      close(folder_);
      throw InputError(ProblemCode::FolderBusy, {folder.string()});
    }
    std::this_thread::sleep_for(retry_interval);
  }
}

FolderLock::~FolderLock() {
  if (folder_ < 0) return;
  flock(folder_, LOCK_UN);  // Closing is not enough if a child process has a copy of the descriptor.
  close(folder_);
}

}  // namespace arcmend
