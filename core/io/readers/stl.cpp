#include "io/readers/stl.h"

#include <algorithm>
#include <bit>
#include <cstring>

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

bool all_within(const std::array<Vec3, 3>& corners, double limit) {
  return std::ranges::all_of(corners, [&](Vec3 p) { return dot(p, p) < square(limit); });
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

std::size_t triangles_in_binary_stl(std::string_view head, std::size_t file_size) {
  const std::size_t stored = (file_size - header_size) / record_size;
  // Streaming writers leave the count at zero.
  return declared_count(head) > 0 ? std::min(stored, declared_count(head)) : stored;
}

Mesh read_binary_stl(const MeshSource& source) {
  const std::size_t stored = stored_count(source.bytes);
  const std::size_t declared = declared_count(source.bytes);
  if (stored < declared) {
    throw source.truncated(phrase("after {0} of {1} triangles", stored, declared));
  }
  const std::size_t count = triangles_in_binary_stl(source.bytes, source.bytes.size());
  source.require_room_for(count);
  MeshBuilder builder(count);
  for (std::size_t record = 0; record < count; ++record) {
    source.tick(record, record * record_size);
    const auto corners = corners_of(source.bytes, record);
    if (!all_within(corners, largest_distance)) {
      throw source.malformed(phrase("triangle {0} has a corner that is not a number", record + 1));
    }
    builder.add(corners);
  }
  return std::move(builder).finish();
}

Mesh read_ascii_stl(const MeshSource& source) {
  MeshBuilder builder(source.bytes.size() / usual_facet_size);
  WordReader reader(source.bytes);
  std::vector<Vec3> corners;
  std::size_t facets = 0;
  bool ended = false;
  for (std::string_view word = reader.word(); !word.empty(); word = reader.word()) {
    if (is_word(word, "vertex")) {
      corners.push_back({source.number(reader), source.number(reader), source.number(reader)});
      ended = false;
    } else if (is_word(word, "endloop")) {
      if (corners.size() != 3) {
        throw source.malformed(
            phrase("the facet at line {0} does not have three corners", reader.line_number()));
      }
      builder.add({corners[0], corners[1], corners[2]});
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
  return std::move(builder).finish();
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
