#include "io/readers/stl.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "io/readers/readings.h"

namespace arcmend {
namespace {

/// The layout of a binary file, in bytes.
constexpr std::size_t title_size = 80;
constexpr std::size_t header_size = 84;
constexpr std::size_t record_size = 50;
/// The largest triangle count that is taken as real. Four letters of text, read as a count, give more.
constexpr std::size_t believable_count = 100'000'000;
/// To resemble a binary file, this many triangles must lie within this distance of the origin. Empirical.
constexpr std::size_t sample_records = 20;
constexpr double believable_distance = 1e9;
/// In the file's unit, squared. A real triangle is larger than this, even in metres.
constexpr double least_area = 1e-15;
/// A corner further than this from the origin is treated as not a number.
constexpr double largest_distance = 1e30;
/// A text file has no zero byte within this many bytes. Empirical.
constexpr std::size_t text_sample_bytes = 512;
/// Bytes of one facet in a text file. It is used only to reserve memory.
constexpr std::size_t usual_facet_size = 250;
/// Characters. More than this after "solid" means that the whole file is on one line. Empirical.
constexpr std::size_t longest_name = 256;

static_assert(std::endian::native == std::endian::little);

std::size_t declared_count(std::string_view bytes) {
  std::uint32_t count = 0;
  std::memcpy(&count, &bytes[title_size], sizeof count);
  return count;
}

std::size_t stored_count(std::string_view bytes) { return (bytes.size() - header_size) / record_size; }

std::array<Vec3, 3> corners_of(std::string_view bytes, std::size_t record) {
  std::array<float, 12> v{};
  std::memcpy(v.data(), &bytes[header_size + record * record_size], sizeof v);
  return {{{v[3], v[4], v[5]}, {v[6], v[7], v[8]}, {v[9], v[10], v[11]}}};
}

/// A corner that has no reading is not tested.
bool all_within(const std::array<Vec3, 3>& corners, double limit) {
  return std::ranges::all_of(corners, [&](Vec3 p) { return !is_measured(p) || dot(p, p) < square(limit); });
}

/// Whether the bytes are one value repeated, or text.
bool is_padding(std::string_view record) {
  return record.find_first_not_of(record.front()) == std::string_view::npos ||
         std::ranges::all_of(record, [](char c) { return c == '\n' || c == '\r' || (c >= ' ' && c <= '~'); });
}

/// The number of records without the padding at the end of the file. It is at least the declared count.
std::size_t filled_count(std::string_view bytes) {
  std::size_t count = stored_count(bytes);
  while (count > declared_count(bytes) &&
         is_padding(bytes.substr(header_size + (count - 1) * record_size, record_size)))
    --count;
  return count;
}

/// Whether the records from `first` to `end` are triangles: all are believable, and most have an area.
bool are_triangles(std::string_view bytes, std::size_t first, std::size_t end) {
  std::size_t flat = 0;
  for (std::size_t record = first; record < end; ++record) {
    const auto corners = corners_of(bytes, record);
    if (!all_within(corners, believable_distance)) return false;
    const Vec3 area = cross(corners[1] - corners[0], corners[2] - corners[0]);
    if (dot(area, area) < square(least_area)) ++flat;
  }
  return 2 * flat <= end - first;
}

void add_if_measured(const std::array<Vec3, 3>& corners, MeshBuilder& builder, Scan& scan) {
  if (std::ranges::all_of(corners, is_measured)) {
    builder.add(corners);
  } else {
    ++scan.unmeasured;
  }
}

}  // namespace

bool is_whole_binary_stl(std::string_view bytes) {
  return bytes.size() >= header_size && bytes.size() == header_size + record_size * declared_count(bytes);
}

bool resembles_binary_stl(std::string_view bytes) {
  if (bytes.size() < header_size || declared_count(bytes) > believable_count) return false;
  const std::size_t records = std::min<std::size_t>(stored_count(bytes), sample_records);
  if (declared_count(bytes) == 0 && records == 0) return false;
  for (std::size_t record = 0; record < records; ++record) {
    if (!all_within(corners_of(bytes, record), believable_distance)) return false;
  }
  return declared_count(bytes) > 0 || (bytes.size() - header_size) % record_size == 0;
}

bool is_ascii_stl(std::string_view text) {
  return is_word(WordReader(text).word().substr(0, 5), "solid") &&
         text.substr(0, text_sample_bytes).find('\0') == std::string_view::npos;
}

std::size_t triangles_in_binary_stl(std::size_t file_size) { return (file_size - header_size) / record_size; }

Scan read_binary_stl(const MeshSource& source) {
  const std::size_t stored = stored_count(source.bytes);
  const std::size_t declared = declared_count(source.bytes);
  if (stored < declared) {
    throw source.truncated(phrase("after {0} of {1} triangles", stored, declared));
  }
  source.require_room_for(stored);
  Scan scan;
  // Streaming writers leave the count at zero, and others let it overflow or forget to raise it.
  std::size_t count = filled_count(source.bytes);
  if (declared > 0 && !are_triangles(source.bytes, declared, count)) {
    count = declared;
    scan.problems.push_back({ProblemCode::DataLeftOver, {source.name}});
  }
  MeshBuilder builder(count);
  for (std::size_t record = 0; record < count; ++record) {
    source.tick(record, record * record_size);
    const auto corners = corners_of(source.bytes, record);
    if (!all_within(corners, largest_distance)) {
      throw source.malformed(phrase("triangle {0} has a corner that is not a number", record + 1));
    }
    add_if_measured(corners, builder, scan);
  }
  scan.mesh = std::move(builder).finish();
  return scan;
}

Scan read_ascii_stl(const MeshSource& source) {
  Scan scan;
  MeshBuilder builder(source.bytes.size() / usual_facet_size);
  WordReader reader(source.bytes);
  std::vector<Vec3> corners;
  std::size_t facets = 0;
  bool ended = false;
  for (std::string_view word = reader.word(); !word.empty(); word = reader.word()) {
    if (is_word(word, "vertex")) {
      corners.push_back({source.reading(reader), source.reading(reader), source.reading(reader)});
      ended = false;
    } else if (is_word(word, "endloop")) {
      if (corners.size() != 3) {
        throw source.malformed(
            phrase("the facet at line {0} does not have three corners", reader.line_number()));
      }
      add_if_measured({corners[0], corners[1], corners[2]}, builder, scan);
      corners.clear();
      source.tick(facets++, reader.position());
    } else if (is_word(word.substr(0, 8), "endsolid") || is_word(word, "end")) {
      ended = true;
      reader.line();
    } else if (is_word(word, "solid")) {
      ended = false;
      // Skip the name, which may be any word, unless the whole file is on this line.
      if (WordReader ahead = reader; ahead.line().size() < longest_name) reader = ahead;
    }
  }
  if (!ended) throw source.truncated(phrase("after {0} triangles, without \"endsolid\"", facets));
  scan.mesh = std::move(builder).finish();
  return scan;
}

std::string binary_stl(const Mesh& mesh) {
  std::string bytes = "ArcMend, millimetres";
  bytes.resize(title_size, ' ');
  const auto put = [&](auto value) { bytes.append(reinterpret_cast<const char*>(&value), sizeof value); };
  const auto put_vector = [&](Vec3 v) {
    for (const double x : {v.x, v.y, v.z}) put(static_cast<float>(x));
  };
  put(static_cast<std::uint32_t>(mesh.triangles.size()));
  for (const Triangle& triangle : mesh.triangles) {
    put_vector(unit(area_vector(mesh, triangle)));
    for (const std::uint32_t corner : triangle) put_vector(mesh.vertices[corner]);
    put(std::uint16_t{0});
  }
  return bytes;
}

}  // namespace arcmend
