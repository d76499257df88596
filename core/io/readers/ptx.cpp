#include "io/readers/ptx.h"

#include "base/numbers.h"
#include "io/readers/readings.h"

namespace arcmend {
namespace {

/// The header must be within this many bytes to be recognised. Empirical.
constexpr std::size_t sample_bytes = 4096;
/// The most rows or columns that are taken as a number, so that their product cannot overflow.
constexpr double largest_count = 1e9;

struct Station {
  std::size_t points = 0;
  Vec3 place;
  std::array<Vec3, 4> rows;  ///< Of its matrix: the three axes, and then the origin.
};

/// Reads a line, and returns its first numbers.
template <std::size_t Count>
std::array<double, Count> numbers_of_line(WordReader& lines, const MeshSource& source) {
  const WordReader start = lines;
  WordReader words(lines.line());
  std::array<double, Count> numbers{};
  for (double& number : numbers) number = source.reading(words.word(), start);
  return numbers;
}

Vec3 read_vector(WordReader& lines, const MeshSource& source) {
  const auto [x, y, z] = numbers_of_line<3>(lines, source);
  return {x, y, z};
}

std::size_t read_count(WordReader& lines, const MeshSource& source) {
  const WordReader start = lines;
  const double count = source.reading(trimmed(lines.line()), start);
  if (count >= 0 && count <= largest_count && count == std::floor(count))
    return static_cast<std::size_t>(count);
  throw source.malformed(phrase("line {0} has an impossible count or vertex number", start.line_number()));
}

Station read_station(WordReader& lines, const MeshSource& source) {
  Station station{.points = read_count(lines, source)};
  station.points *= read_count(lines, source);
  station.place = read_vector(lines, source);
  // The scanner's axes are repeated in the matrix.
  for (int axis = 0; axis < 3; ++axis) read_vector(lines, source);
  bool is_affine = true;
  for (std::size_t k = 0; k < station.rows.size(); ++k) {
    const auto [x, y, z, w] = numbers_of_line<4>(lines, source);
    station.rows[k] = {x, y, z};
    is_affine = is_affine && is_measured(station.rows[k]) && w == (k == 3 ? 1 : 0);
  }
  if (!is_affine || !is_measured(station.place) ||
      dot(cross(station.rows[0], station.rows[1]), station.rows[2]) == 0)
    throw source.malformed(phrase("the matrix before line {0} is impossible", lines.line_number()));
  return station;
}

/// Moves past empty lines, and returns whether any text is left.
bool finds_text(WordReader& lines) {
  for (WordReader ahead = lines; !lines.at_end(); lines = ahead) {
    if (!trimmed(ahead.line()).empty()) return true;
  }
  return false;
}

}  // namespace

bool is_ptx(std::string_view text) {
  WordReader lines(text.substr(0, sample_bytes));
  finds_text(lines);
  for (const int expected : {1, 1, 3, 3, 3, 3, 4}) {
    WordReader words(lines.line());
    int count = 0;
    while (!words.word().empty()) ++count;
    if (count != expected) return false;
  }
  return parse_number(WordReader(text).word()).has_value();
}

Scan read_ptx(const MeshSource& source) {
  Scan scan;
  WordReader lines(source.bytes);
  std::vector<Vec3>& points = scan.mesh.vertices;
  for (bool is_first = true; finds_text(lines); is_first = false) {
    const Station station = read_station(lines, source);
    source.require_room_for(points.size() + station.points);
    scan.viewpoint = is_first ? std::optional(station.place) : std::nullopt;
    const auto& [x, y, z, origin] = station.rows;
    for (std::size_t k = 0; k < station.points; ++k) {
      source.tick(points.size(), lines.position());
      if (!finds_text(lines)) throw source.truncated(phrase("after {0} of {1} points", k, station.points));
      const Vec3 p = read_vector(lines, source);
      points.push_back(p == Vec3{} ? Vec3{no_reading, 0, 0} : p.x * x + p.y * y + p.z * z + origin);
    }
  }
  return only_readings(std::move(scan));
}

}  // namespace arcmend
