#include "io/readers/obj.h"

#include "base/numbers.h"
#include "io/readers/readings.h"

namespace arcmend {
namespace {

/// An OBJ file must have a vertex within this many bytes to be recognised. Empirical.
constexpr std::size_t sample_bytes = 65536;

/// The words of one statement, which goes on to the next line if a line ends in a backslash.
class Statement {
 public:
  explicit Statement(WordReader& lines) : lines_(lines), start_(lines), words_(lines.line()) {}

  /// The next word, or an empty view at the end of the statement or at a comment.
  std::string_view word() {
    while (true) {
      std::string_view text = words_.word();
      if (text.starts_with('#')) return {};
      if (!text.ends_with('\\') || !WordReader(words_).word().empty()) return text;
      words_ = WordReader(lines_.line());
      text.remove_suffix(1);
      if (!text.empty()) return text;
    }
  }

  Vec3 point(const MeshSource& source) {
    return {source.reading(word(), start_), source.reading(word(), start_), source.reading(word(), start_)};
  }

  /// A normal that is not a number is unknown, and does not spoil the file.
  Vec3 normal() {
    const auto next = [this] { return parse_number(word()).value_or(no_reading); };
    return {next(), next(), next()};
  }

  std::size_t line_after() const { return lines_.line_number(); }

 private:
  WordReader& lines_;
  WordReader start_;
  WordReader words_;
};

void read_corners(Statement& face, const MeshSource& source, std::size_t vertices,
                  std::vector<std::uint32_t>& corners) {
  corners.clear();
  for (std::string_view word = face.word(); !word.empty(); word = face.word()) {
    const double number = parse_number(word.substr(0, word.find('/'))).value_or(0);
    // A negative number counts from the end.
    const double index = number < 0 ? static_cast<double>(vertices) + number : number - 1;
    if (index < 0 || index >= static_cast<double>(vertices)) {
      throw source.malformed(
          phrase("the face before line {0} names a vertex that does not exist", face.line_after()));
    }
    corners.push_back(static_cast<std::uint32_t>(index));
  }
}

}  // namespace

bool is_obj(std::string_view text) {
  for (WordReader lines(text.substr(0, sample_bytes)); !lines.at_end();) {
    Statement statement(lines);
    if (!is_word(statement.word(), "v")) continue;
    const std::string_view x = statement.word();
    if (parse_number(x) || is_unmeasured(x)) return true;
  }
  return false;
}

Scan read_obj(const MeshSource& source) {
  Scan scan;
  std::vector<std::uint32_t> corners;
  WordReader lines(source.bytes);
  for (std::size_t record = 0; !lines.at_end(); ++record) {
    source.tick(record, lines.position());
    Statement statement(lines);
    const std::string_view keyword = statement.word();
    if (is_word(keyword, "f")) {
      read_corners(statement, source, scan.mesh.vertices.size(), corners);
      if (corners.size() < 3 && lines.at_end()) throw source.truncated(phrase("inside a face"));
      add_measured_polygon(scan.mesh, corners);
    } else if (is_word(keyword, "v")) {
      scan.mesh.vertices.push_back(statement.point(source));
    } else if (is_word(keyword, "vn")) {
      scan.normals.push_back(statement.normal());
    }
  }
  return only_readings(std::move(scan));
}

}  // namespace arcmend
