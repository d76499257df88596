#include "io/readers/cad.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

#include "base/numbers.h"
#include "io/readers/ply.h"

namespace arcmend {
namespace {

/// How often a request to stop is checked while the CAD reader is running. Empirical.
constexpr int poll_interval_ms = 50;

/// Begins the line of the PLY header that tells of lost faces.
constexpr std::string_view lost_comment = "comment lost-faces ";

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
    exit_status();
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

  /// Waits for the process to end, and returns its exit status, or -1 if it crashed.
  int exit_status() {
    int status = 0;
    if (id_ == 0 || waitpid(std::exchange(id_, 0), &status, 0) < 0) return -1;
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

 private:
  pid_t id_ = 0;
  int output_ = -1;
};

InputError error_for(int status, const MeshSource& source) {
  const auto is = [status](CadFault fault) { return status == static_cast<int>(fault); };
  if (is(CadFault::ManyFacesLost)) return source.malformed(phrase("many of its faces cannot be meshed"));
  if (is(CadFault::CompanionMissing)) return {ProblemCode::CompanionMissing, {source.name}};
  if (is(CadFault::TooManyRecords))
    return {ProblemCode::OverLimit,
            {source.name, phrase("more than {0} points or triangles", most_records),
             static_cast<double>(most_records)}};
  if (is(CadFault::SeveralParts))
    return {ProblemCode::FormatNotRead,
            {source.name, phrase("3MF with its objects in several parts"), phrase("STL, PLY or OBJ")}};
  return source.malformed(phrase("its surfaces are missing or garbled"));
}

}  // namespace

std::optional<CadFormat> cad_format_of(std::string_view bytes) {
  const auto has = [bytes](std::string_view text) { return bytes.find(text) != std::string_view::npos; };
  if (bytes.starts_with("PK\3\4") && has(".model")) return CadFormat::ThreeMf;
  // The signature is followed by a version of four bytes.
  if (bytes.starts_with("glTF") && bytes.size() > 8 && bytes[5] == '\0') return CadFormat::Glb;
  const std::string start = decode_text(bytes.substr(0, 256));
  if (trimmed(start).starts_with('{') && has("\"asset\"")) return CadFormat::Gltf;
  if (trimmed(start).starts_with("ISO-10303-21")) return CadFormat::Step;
  // An IGES file has lines of 80 columns, and column 73 of the first line is S.
  const std::string_view card = WordReader(start).line();
  if (card.size() >= 80 && card[72] == 'S' && card[79] == '1') return CadFormat::Iges;
  return std::nullopt;
}

std::string cad_output(const Mesh& mesh, const LostFaces& lost) {
  std::string bytes = binary_ply(mesh);
  if (lost.count == 0) return bytes;
  const std::string figures = joined({std::to_string(lost.count), brief(lost.area_mm2), brief(lost.place.x),
                                      brief(lost.place.y), brief(lost.place.z)},
                                     " ");
  bytes.insert(bytes.find("element"), std::string(lost_comment) + figures + "\n");
  return bytes;
}

Scan parse_cad_output(const MeshSource& source) {
  Scan scan = read_ply(source);
  scan.unit_mm = 1;
  const std::string_view header = source.bytes.substr(0, source.bytes.find("end_header"));
  if (const std::size_t at = header.find(lost_comment); at != std::string_view::npos) {
    WordReader words(header.substr(at + lost_comment.size()));
    const auto next = [&] { return source.number(words); };
    scan.problems.push_back(
        {ProblemCode::FacesNotMeshed, {source.name, next(), next()}, Vec3{next(), next(), next()}});
  }
  return scan;
}

Scan read_cad(const std::filesystem::path& path, CadFormat format, const Progress& progress) {
  const std::filesystem::path program =
      std::filesystem::read_symlink("/proc/self/exe").replace_filename("arcmend-cad");
  progress.report(Stage::Reading, 0);
  Child child(
      {program.string(), std::string(cad_format_words[static_cast<std::size_t>(format)]), path.string()});
  if (!child.started()) throw InputError(ProblemCode::CadReaderMissing, {program.string()});
  const std::string bytes = child.read_all(progress);
  const MeshSource source{path.string(), bytes, progress};
  if (const int status = child.exit_status(); status != 0) throw error_for(status, source);
  return parse_cad_output(source);
}

}  // namespace arcmend
