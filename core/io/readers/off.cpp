#include "io/readers/off.h"

#include <algorithm>

#include "io/readers/readings.h"

namespace arcmend {
namespace {

/// The keyword must be within this many bytes to be recognised. Empirical.
constexpr std::size_t sample_bytes = 4096;
/// The largest count that is taken as a number, so that it cannot overflow.
constexpr double largest_count = 1e15;

/// The words of a line, and the reader at its start, for messages.
struct Line {
  WordReader start;
  WordReader words;
};

/// The next line that is not empty or a comment. At the end of the text it has no words.
Line next_line(WordReader& lines) {
  while (true) {
    const WordReader start = lines;
    const std::string_view text = lines.line();
    const std::string_view content = trimmed(text.substr(0, text.find('#')));
    if (!content.empty() || lines.at_end()) return {start, WordReader(content)};
  }
}

std::size_t whole(std::string_view word, const Line& line, double limit, const MeshSource& source) {
  const double value = source.reading(word, line.start);
  if (value >= 0 && value < limit && value == std::floor(value)) return static_cast<std::size_t>(value);
  throw source.malformed(
      phrase("line {0} has an impossible count or vertex number", line.start.line_number()));
}

Vec3 next_vector(Line& line, const MeshSource& source) {
  const auto next = [&] { return source.reading(line.words.word(), line.start); };
  return {next(), next(), next()};
}

struct Header {
  std::size_t vertices = 0;
  std::size_t faces = 0;
  bool has_normals = false;
};

/// The counts may be on the keyword's line, even with no space before them.
Header read_header(WordReader& lines, const MeshSource& source) {
  Line line = next_line(lines);
  const std::string_view keyword = line.words.word();
  const std::string_view variant = keyword.substr(0, keyword.find("OFF"));
  std::string_view first = keyword.substr(variant.size() + 3);
  if (first.empty()) first = line.words.word();
  if (is_word(first, "binary") || variant.find_first_of("4n") != std::string_view::npos)
    throw InputError(ProblemCode::FormatNotRead,
                     {source.name, phrase("binary or four-dimensional OFF"), phrase("STL, PLY or OBJ")});
  if (first.empty()) {
    line = next_line(lines);
    first = line.words.word();
  }
  return {whole(first, line, largest_count, source), whole(line.words.word(), line, largest_count, source),
          variant.ends_with('N')};
}

}  // namespace

bool is_off(std::string_view text) {
  WordReader lines(text.substr(0, sample_bytes));
  std::string_view keyword = next_line(lines).words.word();
  keyword.remove_prefix(std::min(keyword.find_first_not_of("STCN4n"), keyword.size()));
  return keyword.starts_with("OFF") && keyword.find_first_not_of("0123456789", 3) == std::string_view::npos;
}

Scan read_off(const MeshSource& source) {
  WordReader lines(source.bytes);
  const Header header = read_header(lines, source);
  source.require_room_for(std::max(header.vertices, header.faces));
  Scan scan;
  for (std::size_t record = 0; record < header.vertices; ++record) {
    source.tick(record, lines.position());
    Line line = next_line(lines);
    scan.mesh.vertices.push_back(next_vector(line, source));
    if (header.has_normals) scan.normals.push_back(next_vector(line, source));
  }
  std::vector<std::uint32_t> corners;
  for (std::size_t record = 0; record < header.faces; ++record) {
    source.tick(record, lines.position());
    Line line = next_line(lines);
    corners.clear();
    for (std::size_t left = whole(line.words.word(), line, largest_count, source); left > 0; --left)
      corners.push_back(static_cast<std::uint32_t>(
          whole(line.words.word(), line, static_cast<double>(header.vertices), source)));
    add_measured_polygon(scan.mesh, corners);
  }
  if (!next_line(lines).words.at_end()) scan.problems.push_back({ProblemCode::DataLeftOver, {source.name}});
  return only_readings(std::move(scan));
}

}  // namespace arcmend
