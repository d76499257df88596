#include "platform/lock_attempt.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>
#include <cerrno>

namespace arcmend {

struct LockAttempt::State {
  int folder;
};

LockAttempt::LockAttempt(const std::filesystem::path& folder)
    : state_(std::make_unique<State>(State{open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)})),
      is_busy_(state_->folder >= 0 && flock(state_->folder, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
}

LockAttempt::~LockAttempt() {
  if (state_->folder < 0) return;
  flock(state_->folder, LOCK_UN);  // Closing is not enough if a child process has a copy of the descriptor.
  close(state_->folder);
}

}  // namespace arcmend
