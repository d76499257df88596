#include "platform/child_process.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <utility>

namespace arcmend {
namespace {

/// How often a request to stop is checked. Empirical.
constexpr int poll_interval_ms = 50;

}  // namespace

struct ChildProcess::State {
  pid_t id = 0;
  int output = -1;
};

ChildProcess::ChildProcess(const std::filesystem::path& program, const std::vector<std::string>& arguments)
    : state_(std::make_unique<State>()) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) return;
  state_->output = ends[0];
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  std::vector<std::string> texts = arguments;
  texts.insert(texts.begin(), program.string());
  std::vector<char*> words(texts.size() + 1);
  for (std::size_t k = 0; k < texts.size(); ++k) words[k] = texts[k].data();
  if (posix_spawn(&state_->id, program.c_str(), &actions, nullptr, words.data(), environ) != 0)
    state_->id = 0;
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
}

ChildProcess::~ChildProcess() {
  if (started()) kill(state_->id, SIGKILL);
  exit_status();
  close(state_->output);
}

bool ChildProcess::started() const { return state_->id != 0; }

std::string ChildProcess::read_all(const Progress& progress) const {
  std::string bytes;
  std::array<char, 65536> block{};
  while (true) {
    progress.check();
    pollfd waiting{state_->output, POLLIN, 0};
    if (poll(&waiting, 1, poll_interval_ms) <= 0) continue;
    const ssize_t count = read(state_->output, block.data(), block.size());
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return bytes;
    bytes.append(block.data(), count);
  }
}

std::optional<int> ChildProcess::exit_status() {
  int status = 0;
  if (!started() || waitpid(std::exchange(state_->id, 0), &status, 0) < 0 || !WIFEXITED(status))
    return std::nullopt;
  return WEXITSTATUS(status);
}

}  // namespace arcmend
