#include "io/readers/obj.h"

#include "base/numbers.h"

namespace arcmend {
namespace {

/// An OBJ file must have a vertex within this many bytes to be recognised. Empirical.
constexpr std::size_t sample_bytes = 65536;

/// Adds the corners on this line, and those on the next line if this one ends in a backslash.
void read_corners(WordReader& lines, const MeshSource& source, std::size_t vertices,
                  std::vector<std::uint32_t>& corners) {
  WordReader line(lines.line());
  for (std::string_view word = line.word(); !word.empty() && word[0] != '#'; word = line.word()) {
    if (word == "\\") {
      line = WordReader(lines.line());
      continue;
    }
    const double number = parse_number(word.substr(0, word.find('/'))).value_or(0);
    // A negative number counts from the end.
    const double index = number < 0 ? static_cast<double>(vertices) + number : number - 1;
    if (index < 0 || index >= static_cast<double>(vertices)) {
      throw source.malformed(
          phrase("the face before line {0} names a vertex that does not exist", lines.line_number()));
    }
    corners.push_back(static_cast<std::uint32_t>(index));
  }
}

}  // namespace

bool is_obj(std::string_view text) {
  for (WordReader lines(text.substr(0, sample_bytes)); !lines.at_end();) {
    WordReader line(lines.line());
    if (is_word(line.word(), "v") && parse_number(line.word())) return true;
  }
  return false;
}

Mesh read_obj(const MeshSource& source) {
  Mesh mesh;
  std::vector<std::uint32_t> corners;
  WordReader reader(source.bytes);
  for (std::size_t record = 0; !reader.at_end(); ++record) {
    source.tick(record, reader.position());
    const std::string_view keyword = reader.word();
    if (is_word(keyword, "f")) {
      corners.clear();
      read_corners(reader, source, mesh.vertices.size(), corners);
      if (corners.size() < 3 && reader.at_end()) throw source.truncated(phrase("inside a face"));
      add_polygon(mesh, corners);
      continue;
    }
    if (is_word(keyword, "v"))
      mesh.vertices.push_back({source.number(reader), source.number(reader), source.number(reader)});
    reader.line();
  }
  return mesh;
}

}  // namespace arcmend
