#include "io/readers/las.h"

#include <algorithm>
#include <cstring>

#include "io/readers/readings.h"

namespace arcmend {
namespace {

/// Where the header's fields lie, in bytes.
constexpr std::size_t minor_version_at = 25;
constexpr std::size_t first_point_at = 96;
constexpr std::size_t format_at = 104;
constexpr std::size_t record_size_at = 105;
constexpr std::size_t count_at = 107;
constexpr std::size_t scale_at = 131;
constexpr std::size_t offset_at = 155;
constexpr std::size_t long_count_at = 247;
/// Bytes in the header before version 1.3, and in version 1.4.
constexpr std::size_t short_header = 227;
constexpr std::size_t long_header = 375;
/// Bytes in the smallest record of a point, and where its flags lie.
constexpr std::size_t least_record = 20;
constexpr std::size_t flags_at = 15;
/// LAZ sets one of these bits in the point format.
constexpr unsigned compressed_bits = 0xC0;
/// The flag of a withheld point moved when point format 6 was added.
constexpr unsigned first_new_format = 6;
constexpr unsigned old_withheld_bit = 0x80;
constexpr unsigned new_withheld_bit = 0x04;

template <class T>
T value_at(std::string_view bytes, std::size_t position) {
  T value{};
  std::memcpy(&value, &bytes[position], sizeof value);
  return value;
}

Vec3 vector_at(std::string_view bytes, std::size_t position) {
  const auto [x, y, z] = value_at<std::array<double, 3>>(bytes, position);
  return {x, y, z};
}

}  // namespace

bool is_las(std::string_view bytes) { return bytes.starts_with("LASF"); }

std::size_t points_in_las(const MeshSource& source) {
  const std::string_view bytes = source.bytes;
  const bool is_long = bytes.size() > minor_version_at && bytes[minor_version_at] >= 4;
  if (bytes.size() < (is_long ? long_header : short_header))
    throw source.truncated(phrase("inside its header"));
  if ((value_at<std::uint8_t>(bytes, format_at) & compressed_bits) != 0)
    throw InputError(ProblemCode::FormatNotRead,
                     {source.name, "LAZ", phrase("uncompressed LAS, PLY or XYZ")});
  return std::max<std::size_t>(value_at<std::uint32_t>(bytes, count_at),
                               is_long ? value_at<std::uint64_t>(bytes, long_count_at) : 0);
}

Scan read_las(const MeshSource& source) {
  const std::string_view bytes = source.bytes;
  const std::size_t count = points_in_las(source);
  source.require_room_for(count);
  const std::size_t first = value_at<std::uint32_t>(bytes, first_point_at);
  const std::size_t size = value_at<std::uint16_t>(bytes, record_size_at);
  const Vec3 scale = vector_at(bytes, scale_at);
  const Vec3 offset = vector_at(bytes, offset_at);
  if (first < short_header || size < least_record || !std::isnormal(scale.x * scale.y * scale.z) ||
      !is_measured(offset))
    throw source.malformed(phrase("its header has an impossible size or scale"));
  const std::string_view body = bytes.substr(std::min(first, bytes.size()));
  if (body.size() / size < count)
    throw source.truncated(phrase("after {0} of {1} points", body.size() / size, count));
  const unsigned withheld =
      value_at<std::uint8_t>(bytes, format_at) < first_new_format ? old_withheld_bit : new_withheld_bit;
  Scan scan;
  scan.mesh.vertices.reserve(count);
  for (std::size_t k = 0; k < count; ++k) {
    source.tick(k, k * size);
    const auto [x, y, z] = value_at<std::array<std::int32_t, 3>>(body, k * size);
    const bool is_withheld = (value_at<std::uint8_t>(body, k * size + flags_at) & withheld) != 0;
    scan.mesh.vertices.push_back(offset +
                                 Vec3{scale.x * x, scale.y * y, is_withheld ? no_reading : scale.z * z});
  }
  // From version 1.3, other records may follow the points.
  if (bytes[minor_version_at] < 3) note_left_over(scan, body.substr(count * size), source);
  return only_readings(std::move(scan));
}

}  // namespace arcmend
