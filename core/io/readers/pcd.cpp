#include "io/readers/pcd.h"

#include <lzf.h>

#include <algorithm>
#include <cstring>
#include <limits>
#include <map>

#include "base/numbers.h"
#include "io/scan_limits.h"

namespace arcmend {
namespace {

using Header = std::map<std::string, std::vector<std::string_view>>;

/// LZF cannot compress by more than this ratio.
constexpr std::size_t best_ratio = 90;
/// Limits that keep the sizes in a damaged header from overflowing: for any number, and for the values plus
/// the bytes of one point.
constexpr double largest_header_number = 1e9;
constexpr std::size_t largest_point = 1'000'000;
/// The FIELDS line must be within this many bytes to be recognised. Empirical.
constexpr std::size_t sample_bytes = 4096;

/// Where a coordinate lies in a point's record.
struct Coordinate {
  std::size_t word = 0;
  std::size_t byte = 0;
  std::size_t size = 0;
};

struct Layout {
  std::size_t points = 0;
  std::size_t words = 0;
  std::size_t bytes = 0;
  std::array<Coordinate, 3> xyz;
};

Header read_header(WordReader& reader, const MeshSource& source) {
  Header header;
  while (!header.contains("data")) {
    if (reader.at_end()) throw source.truncated(phrase("inside its header"));
    WordReader line(reader.line());
    std::vector<std::string_view>& values = header[folded(line.word())];
    for (std::string_view word = line.word(); !word.empty(); word = line.word()) values.push_back(word);
  }
  return header;
}

/// The header's k-th whole number under `key`.
std::size_t whole(const Header& header, const std::string& key, std::size_t k, double if_absent,
                  const MeshSource& source) {
  const auto entry = header.find(key);
  const double value = entry == header.end() || k >= entry->second.size()
                           ? if_absent
                           : parse_number(entry->second[k]).value_or(-1);
  if (value < 0 || value > largest_header_number)
    throw source.malformed(phrase("its header's {0} is missing or impossible", key));
  return static_cast<std::size_t>(value);
}

Layout layout_of(Header& header, const MeshSource& source) {
  const auto grid =
      static_cast<double>(whole(header, "width", 0, 0, source) * whole(header, "height", 0, 1, source));
  Layout layout{.points = whole(header, "points", 0, grid, source)};

  const std::vector<std::string_view>& fields = header[header.contains("fields") ? "fields" : "columns"];
  const std::vector<std::string_view>& types = header["type"];
  for (std::size_t k = 0; k < fields.size(); ++k) {
    const std::size_t size = whole(header, "size", k, 4, source);
    const std::size_t count = whole(header, "count", k, 1, source);
    const std::string name = folded(fields[k]);
    const bool real = (k >= types.size() || is_word(types[k], "f")) && (size == 4 || size == 8) && count == 1;
    if (real && (name == "x" || name == "y" || name == "z"))
      layout.xyz[name[0] - 'x'] = {layout.words, layout.bytes, size};
    layout.words += count;
    layout.bytes += size * count;
    if (layout.words + layout.bytes > largest_point)
      throw source.malformed(phrase("its points are impossibly large"));
  }
  if (std::ranges::any_of(layout.xyz, [](Coordinate c) { return c.size == 0; }))
    throw source.malformed(phrase("its points lack x, y and z as real numbers"));
  return layout;
}

void add_if_finite(Mesh& mesh, const std::array<double, 3>& xyz) {
  if (std::isfinite(xyz[0] + xyz[1] + xyz[2])) mesh.vertices.push_back({xyz[0], xyz[1], xyz[2]});
}

InputError cut_after(std::size_t points, const Layout& layout, const MeshSource& source) {
  return source.truncated(phrase("after {0} of {1} points", points, layout.points));
}

Mesh read_text(WordReader& reader, const Layout& layout, const MeshSource& source) {
  Mesh mesh;
  for (std::size_t point = 0; point < layout.points; ++point) {
    source.tick(point, reader.position());
    std::array<double, 3> xyz{};
    for (std::size_t word = 0; word < layout.words; ++word) {
      WordReader before = reader;
      const std::string_view text = reader.word();
      if (text.empty()) throw cut_after(point, layout, source);
      const auto axis = static_cast<std::size_t>(std::ranges::find(layout.xyz, word, &Coordinate::word) -
                                                 layout.xyz.begin());
      if (axis < 3)
        xyz[axis] = is_unmeasured(text) ? std::numeric_limits<double>::quiet_NaN() : source.number(before);
    }
    add_if_finite(mesh, xyz);
  }
  return mesh;
}

template <class T>
double real_at(std::string_view bytes, std::size_t position) {
  T value{};
  std::memcpy(&value, &bytes[position], sizeof value);
  return value;
}

enum class Order { ByPoint, ByField };

Mesh read_records(std::string_view bytes, const Layout& layout, Order order, const MeshSource& source) {
  if (bytes.size() / layout.bytes < layout.points)
    throw cut_after(bytes.size() / layout.bytes, layout, source);
  Mesh mesh;
  mesh.vertices.reserve(layout.points);
  for (std::size_t point = 0; point < layout.points; ++point) {
    std::array<double, 3> xyz{};
    std::ranges::transform(layout.xyz, xyz.begin(), [&](Coordinate c) {
      const std::size_t position =
          order == Order::ByPoint ? point * layout.bytes + c.byte : c.byte * layout.points + point * c.size;
      return c.size == 4 ? real_at<float>(bytes, position) : real_at<double>(bytes, position);
    });
    add_if_finite(mesh, xyz);
  }
  return mesh;
}

std::string unpacked(std::string_view bytes, const MeshSource& source) {
  std::array<std::uint32_t, 2> sizes{};
  if (bytes.size() >= sizeof sizes) std::memcpy(sizes.data(), &bytes.front(), sizeof sizes);
  const auto [packed, whole_size] = sizes;
  if (bytes.size() < sizeof sizes + packed) throw source.truncated(phrase("inside its compressed points"));
  if (packed == 0 || whole_size > best_ratio * packed || whole_size > 1e6 * most_scan_megabytes)
    throw source.malformed(phrase("its compressed size is impossible"));
  std::string records(whole_size, '\0');
  if (lzf_decompress(&bytes[sizeof sizes], packed, records.data(), whole_size) != whole_size) {
    throw source.malformed(phrase("its compressed points cannot be unpacked"));
  }
  return records;
}

}  // namespace

bool is_pcd(std::string_view bytes) {
  for (WordReader lines(bytes.substr(0, sample_bytes)); !lines.at_end();) {
    const std::string_view keyword = WordReader(lines.line()).word();
    if (is_word(keyword, "fields") || is_word(keyword, "columns")) return true;
    if (!keyword.empty() && keyword[0] != '#' && !is_word(keyword, "version")) return false;
  }
  return false;
}

std::size_t points_in_pcd(const MeshSource& source) {
  WordReader reader(source.bytes);
  Header header = read_header(reader, source);
  return layout_of(header, source).points;
}

Mesh read_pcd(const MeshSource& source) {
  WordReader reader(source.bytes);
  Header header = read_header(reader, source);
  const Layout layout = layout_of(header, source);
  source.require_room_for(layout.points);
  const std::string encoding = header["data"].empty() ? "" : folded(header["data"].front());
  const std::string_view body = source.bytes.substr(reader.position());
  if (encoding == "ascii") return read_text(reader, layout, source);
  if (encoding == "binary") return read_records(body, layout, Order::ByPoint, source);
  if (encoding == "binary_compressed")
    return read_records(unpacked(body, source), layout, Order::ByField, source);
  throw source.malformed(phrase("its header names an unknown kind of data"));
}

}  // namespace arcmend
