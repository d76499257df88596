#include "io/readers/cad.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

#include "io/readers/ply.h"

namespace arcmend {
namespace {

/// How often a request to stop is checked while the CAD reader is running. Empirical.
constexpr int poll_interval_ms = 50;

/// A child process whose standard output is read. The destructor kills it if it is still running.
class Child {
 public:
  explicit Child(std::vector<std::string> arguments) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) return;
    output_ = ends[0];
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    std::vector<char*> words(arguments.size() + 1);
    for (std::size_t k = 0; k < arguments.size(); ++k) words[k] = arguments[k].data();
    if (posix_spawn(&id_, words[0], &actions, nullptr, words.data(), environ) != 0) id_ = 0;
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
  }

  ~Child() {
    if (id_ != 0) kill(id_, SIGKILL);
    succeeded();
    close(output_);
  }

  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  bool started() const { return id_ != 0; }

  std::string read_all(const Progress& progress) const {
    std::string bytes;
    std::array<char, 65536> block{};
    while (true) {
      progress.check();
      pollfd waiting{output_, POLLIN, 0};
      if (poll(&waiting, 1, poll_interval_ms) <= 0) continue;
      const ssize_t count = read(output_, block.data(), block.size());
      if (count < 0 && errno == EINTR) continue;
      if (count <= 0) return bytes;
      bytes.append(block.data(), count);
    }
  }

  /// Waits for the process to end, and returns whether its exit status was 0.
  bool succeeded() {
    int status = 1;
    if (id_ != 0) waitpid(std::exchange(id_, 0), &status, 0);
    return status == 0;
  }

 private:
  pid_t id_ = 0;
  int output_ = -1;
};

}  // namespace

std::optional<CadFormat> cad_format_of(std::string_view bytes) {
  const std::string start = decode_text(bytes.substr(0, 256));
  if (trimmed(start).starts_with("ISO-10303-21")) return CadFormat::Step;
  // An IGES file has lines of 80 columns, and column 73 of the first line is S.
  const std::string_view card = WordReader(start).line();
  if (card.size() >= 80 && card[72] == 'S' && card[79] == '1') return CadFormat::Iges;
  return std::nullopt;
}

Mesh read_cad(const std::filesystem::path& path, CadFormat format, const Progress& progress) {
  const std::filesystem::path program =
      std::filesystem::read_symlink("/proc/self/exe").replace_filename("arcmend-cad");
  progress.report(Stage::Reading, 0);
  Child child({program.string(), format == CadFormat::Step ? "step" : "iges", path.string()});
  if (!child.started()) throw InputError(ProblemCode::CadReaderMissing, {program.string()});
  const std::string bytes = child.read_all(progress);
  const MeshSource source{path.string(), bytes, progress};
  if (!child.succeeded()) throw source.malformed(phrase("its surfaces are missing or garbled"));
  return read_ply(source);
}

}  // namespace arcmend
