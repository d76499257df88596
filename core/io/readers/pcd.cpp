#include "io/readers/pcd.h"

extern "C" {  // Only Debian's copy of the header says so itself.
#include <lzf.h>
}

#include <algorithm>
#include <bit>
#include <cstring>
#include <map>

#include "base/numbers.h"
#include "io/readers/readings.h"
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

/// The fields that are read: a point, and then its normal.
constexpr std::array<std::string_view, 6> field_names{"x", "y", "z", "normal_x", "normal_y", "normal_z"};
using Values = std::array<double, field_names.size()>;

enum class Kind { Real, Signed, Unsigned };

/// Where a coordinate lies in a point's record. Its size is zero if the file lacks it.
struct Coordinate {
  std::size_t word = SIZE_MAX;
  std::size_t byte = 0;
  std::size_t size = 0;
  Kind kind = Kind::Real;
};

struct Layout {
  std::size_t points = 0;
  std::size_t words = 0;
  std::size_t bytes = 0;
  std::array<Coordinate, field_names.size()> fields;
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

/// Returns nothing for a type that PCD does not have.
std::optional<Kind> kind_of(std::string_view type, std::size_t size) {
  if (!std::has_single_bit(size) || size > sizeof(double)) return std::nullopt;
  if (is_word(type, "i")) return Kind::Signed;
  if (is_word(type, "u")) return Kind::Unsigned;
  if (is_word(type, "f") && size >= sizeof(float)) return Kind::Real;
  return std::nullopt;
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
    const auto field =
        static_cast<std::size_t>(std::ranges::find(field_names, folded(fields[k])) - field_names.begin());
    const std::optional<Kind> kind = kind_of(k < types.size() ? types[k] : "f", size);
    if (kind && count == 1 && field < field_names.size())
      layout.fields[field] = {layout.words, layout.bytes, size, *kind};
    layout.words += count;
    layout.bytes += size * count;
    if (layout.words + layout.bytes > largest_point)
      throw source.malformed(phrase("its points are impossibly large"));
  }
  if (std::ranges::any_of(std::span(layout.fields).first(3), [](Coordinate c) { return c.size == 0; }))
    throw source.malformed(phrase("its points lack x, y and z"));
  return layout;
}

/// Writers put the identity where they do not know the scanner's pose.
std::optional<Vec3> viewpoint_of(Header& header) {
  constexpr std::array<double, 7> identity{0, 0, 0, 1, 0, 0, 0};
  const std::vector<std::string_view>& words = header["viewpoint"];
  if (words.size() != identity.size()) return std::nullopt;
  std::array<double, identity.size()> pose{};
  std::ranges::transform(words, pose.begin(),
                         [](std::string_view word) { return parse_number(word).value_or(no_reading); });
  const double turn = std::abs(pose[3]) + std::abs(pose[4]) + std::abs(pose[5]) + std::abs(pose[6]);
  const Vec3 place{pose[0], pose[1], pose[2]};
  const bool is_pose = turn > 0 && is_measured(place);
  if (!is_pose || pose == identity) return std::nullopt;
  return place;
}

void add_point(Scan& scan, const Values& values, const Layout& layout) {
  scan.mesh.vertices.push_back({values[0], values[1], values[2]});
  if (layout.fields.back().size > 0) scan.normals.push_back({values[3], values[4], values[5]});
}

InputError cut_after(std::size_t points, const Layout& layout, const MeshSource& source) {
  return source.truncated(phrase("after {0} of {1} points", points, layout.points));
}

Scan read_text(WordReader& reader, const Layout& layout, const MeshSource& source) {
  Scan scan;
  for (std::size_t point = 0; point < layout.points; ++point) {
    source.tick(point, reader.position());
    Values values{};
    for (std::size_t word = 0; word < layout.words; ++word) {
      WordReader before = reader;
      const std::string_view text = reader.word();
      if (text.empty()) throw cut_after(point, layout, source);
      const auto field = static_cast<std::size_t>(std::ranges::find(layout.fields, word, &Coordinate::word) -
                                                  layout.fields.begin());
      if (field < values.size())
        values[field] = field < 3 ? source.reading(before) : parse_number(text).value_or(no_reading);
    }
    add_point(scan, values, layout);
  }
  note_left_over(scan, source.bytes.substr(reader.position()), source);
  return scan;
}

/// \pre The coordinate's size is not zero.
double value_at(std::string_view bytes, std::size_t position, Coordinate c) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &bytes[position], c.size);
  if (c.kind == Kind::Unsigned) return static_cast<double>(bits);
  const std::size_t spare = 8 * (sizeof bits - c.size);
  if (c.kind == Kind::Signed) return static_cast<double>(static_cast<std::int64_t>(bits << spare) >> spare);
  return spare == 0 ? std::bit_cast<double>(bits) : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
}

enum class Order { ByPoint, ByField };

Scan read_records(std::string_view bytes, const Layout& layout, Order order, const MeshSource& source) {
  if (bytes.size() / layout.bytes < layout.points)
    throw cut_after(bytes.size() / layout.bytes, layout, source);
  Scan scan;
  scan.mesh.vertices.reserve(layout.points);
  for (std::size_t point = 0; point < layout.points; ++point) {
    Values values{};
    std::ranges::transform(layout.fields, values.begin(), [&](Coordinate c) {
      const std::size_t position =
          order == Order::ByPoint ? point * layout.bytes + c.byte : c.byte * layout.points + point * c.size;
      return c.size == 0 ? no_reading : value_at(bytes, position, c);
    });
    add_point(scan, values, layout);
  }
  note_left_over(scan, bytes.substr(layout.points * layout.bytes), source);
  return scan;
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

Scan read_body(const std::string& encoding, WordReader& reader, const Layout& layout,
               const MeshSource& source) {
  const std::string_view body = source.bytes.substr(reader.position());
  if (encoding == "ascii") return read_text(reader, layout, source);
  if (encoding == "binary") return read_records(body, layout, Order::ByPoint, source);
  if (encoding == "binary_compressed")
    return read_records(unpacked(body, source), layout, Order::ByField, source);
  throw source.malformed(phrase("its header names an unknown kind of data"));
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

Scan read_pcd(const MeshSource& source) {
  WordReader reader(source.bytes);
  Header header = read_header(reader, source);
  const Layout layout = layout_of(header, source);
  source.require_room_for(layout.points);
  const std::string encoding = header["data"].empty() ? "" : folded(header["data"].front());
  Scan scan = read_body(encoding, reader, layout, source);
  scan.viewpoint = viewpoint_of(header);
  return only_readings(std::move(scan));
}

}  // namespace arcmend
