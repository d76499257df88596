#include "io/readers/ply.h"

#include <algorithm>
#include <bit>

#include "base/numbers.h"
#include "io/readers/readings.h"

namespace arcmend {
namespace {

enum class Encoding { Ascii, LittleEndian, BigEndian };
enum class Scalar { Int8, Uint8, Int16, Uint16, Int32, Uint32, Float32, Float64 };
enum class Role { X, Y, Z, NormalX, NormalY, NormalZ, Corners, Strips, Unused };

/// In a list of strips, this stands for the -1 that ends a strip.
constexpr std::uint32_t strip_end = UINT32_MAX;

struct Property {
  Scalar type;
  std::optional<Scalar> count_type;  ///< Set for a list.
  Role role;
};

struct Element {
  std::string_view name;
  std::size_t count;
  std::vector<Property> properties;
};

struct Header {
  Encoding encoding = Encoding::Ascii;
  std::vector<Element> elements;
};

Scalar scalar_named(std::string_view word, const MeshSource& source) {
  constexpr std::array<std::string_view, 16> words{"char",   "int8",    "uchar",  "uint8",  "short", "int16",
                                                   "ushort", "uint16",  "int",    "int32",  "uint",  "uint32",
                                                   "float",  "float32", "double", "float64"};
  for (std::size_t k = 0; k < words.size(); ++k) {
    if (is_word(word, words[k])) return static_cast<Scalar>(k / 2);
  }
  throw source.malformed(phrase("its header has a property of an unknown type"));
}

Role role_of_vertex_value(std::string_view name) {
  if (name.empty() || name.back() < 'x' || name.back() > 'z') return Role::Unused;
  const int axis = name.back() - 'x';
  name.remove_suffix(1);
  if (name.empty()) return static_cast<Role>(axis);
  return name == "n" || name == "normal_" ? static_cast<Role>(3 + axis) : Role::Unused;
}

Property read_property(WordReader& line, std::string_view element, const MeshSource& source) {
  Property property{.role = Role::Unused};
  std::string_view type = line.word();
  if (is_word(type, "list")) {
    property.count_type = scalar_named(line.word(), source);
    type = line.word();
  }
  property.type = scalar_named(type, source);
  const std::string name = folded(line.word());
  if (is_word(element, "vertex") && !property.count_type) property.role = role_of_vertex_value(name);
  if (property.count_type && name.starts_with("vertex_ind")) {
    if (is_word(element, "face")) property.role = Role::Corners;
    if (is_word(element, "tristrips")) property.role = Role::Strips;
  }
  return property;
}

Element read_element(WordReader& line, const MeshSource& source) {
  const std::string_view name = line.word();
  const auto count = parse_number(line.word());
  if (!count || *count < 0) throw source.malformed(phrase("its header has an element without a count"));

  return {name, static_cast<std::size_t>(std::min(*count, 1e15)), {}};
}

Encoding encoding_named(std::string_view word, const MeshSource& source) {
  if (is_word(word, "ascii")) return Encoding::Ascii;
  if (is_word(word, "binary_little_endian")) return Encoding::LittleEndian;
  if (is_word(word, "binary_big_endian")) return Encoding::BigEndian;
  throw source.malformed(phrase("its header names an unknown format"));
}

Header read_header(WordReader& reader, const MeshSource& source) {
  Header header;
  while (!reader.at_end()) {
    WordReader line(reader.line());
    const std::string_view keyword = line.word();
    if (is_word(keyword, "end_header")) return header;
    if (is_word(keyword, "format")) header.encoding = encoding_named(line.word(), source);
    if (is_word(keyword, "element")) header.elements.push_back(read_element(line, source));
    if (is_word(keyword, "property") && !header.elements.empty()) {
      Element& element = header.elements.back();
      element.properties.push_back(read_property(line, element.name, source));
    }
  }
  throw source.truncated(phrase("inside its header"));
}

/// Reads the values after the header, one at a time.
class Body {
 public:
  Body(const MeshSource& source, Encoding encoding, WordReader words)
      : source_(source), encoding_(encoding), words_(words), position_(words.position()) {}

  double next(Scalar type) {
    if (encoding_ == Encoding::Ascii) return source_.reading(words_);
    switch (type) {
      case Scalar::Int8:
        return take<std::int8_t>();
      case Scalar::Uint8:
        return take<std::uint8_t>();
      case Scalar::Int16:
        return take<std::int16_t>();
      case Scalar::Uint16:
        return take<std::uint16_t>();
      case Scalar::Int32:
        return take<std::int32_t>();
      case Scalar::Uint32:
        return take<std::uint32_t>();
      case Scalar::Float32:
        return take<float>();
      case Scalar::Float64:
        break;
    }
    return take<double>();
  }

  /// An unused value need not be a number: scanners write "nan" for a missing normal.
  void skip(Scalar type) {
    if (encoding_ != Encoding::Ascii) {
      next(type);
    } else if (words_.word().empty()) {
      throw ends_early();
    }
  }

  /// A normal that is not a number is unknown, and does not spoil the file.
  double next_of_normal(Scalar type) {
    if (encoding_ != Encoding::Ascii) return next(type);
    const std::string_view word = words_.word();
    if (word.empty()) throw ends_early();
    return parse_number(word).value_or(no_reading);
  }

  std::uint32_t next_whole(Scalar type) { return whole(next(type)); }

  std::uint32_t next_of_strip(Scalar type) {
    const double value = next(type);
    return value == -1 || value == strip_end ? strip_end : whole(value);
  }

  std::size_t position() const { return std::max(position_, words_.position()); }

 private:
  std::uint32_t whole(double value) const {
    if (value >= 0 && value < UINT32_MAX) return static_cast<std::uint32_t>(value);
    throw source_.malformed(phrase("a face has an impossible count or vertex number"));
  }

  InputError ends_early() const { return source_.truncated(phrase("before all its vertices and faces")); }

  template <class T>
  T take() {
    std::array<char, sizeof(T)> raw{};
    if (source_.bytes.size() - position_ < raw.size()) throw ends_early();
    std::copy_n(&source_.bytes[position_], raw.size(), raw.begin());
    position_ += raw.size();
    if (encoding_ == Encoding::BigEndian) std::ranges::reverse(raw);
    return std::bit_cast<T>(raw);
  }

  const MeshSource& source_;
  Encoding encoding_;
  WordReader words_;
  std::size_t position_;
};

/// Faces are checked and triangulated only at the end, because they may come before their vertices.
struct Contents {
  std::vector<Vec3> vertices;
  std::vector<Vec3> normals;
  std::vector<std::uint32_t> corners;
  std::vector<std::uint32_t> face_sizes;
};

/// Every second triangle of a strip is listed clockwise. One with a repeated corner only joins two strips.
void read_strips(std::uint32_t count, Scalar type, Body& body, Contents& contents) {
  Triangle last{};
  std::size_t run = 0;
  for (std::uint32_t k = 0; k < count; ++k) {
    last = {last[1], last[2], body.next_of_strip(type)};
    run = last[2] == strip_end ? 0 : run + 1;
    if (run < 3 || last[0] == last[1] || last[1] == last[2] || last[0] == last[2]) continue;
    const std::size_t first = run % 2 == 0 ? 1 : 0;
    contents.corners.insert(contents.corners.end(), {last[first], last[1 - first], last[2]});
    contents.face_sizes.push_back(3);
  }
}

void read_record(const Element& element, Body& body, const MeshSource& source, Contents& contents) {
  std::array<double, 6> values{};
  int coordinates = 0;
  int components = 0;
  for (const Property& property : element.properties) {
    const std::uint32_t count = property.count_type ? body.next_whole(*property.count_type) : 1;
    if (property.role == Role::Corners) {
      contents.face_sizes.push_back(count);
      for (std::uint32_t k = 0; k < count; ++k) contents.corners.push_back(body.next_whole(property.type));
    } else if (property.role == Role::Strips) {
      source.require_room_for(contents.face_sizes.size() + count);
      read_strips(count, property.type, body, contents);
    } else if (property.role == Role::Unused) {
      for (std::uint32_t k = 0; k < count; ++k) body.skip(property.type);
    } else if (property.role <= Role::Z) {
      values[static_cast<std::size_t>(property.role)] = body.next(property.type);
      ++coordinates;
    } else {
      values[static_cast<std::size_t>(property.role)] = body.next_of_normal(property.type);
      ++components;
    }
  }
  if (coordinates == 3) contents.vertices.push_back({values[0], values[1], values[2]});
  if (components == 3) contents.normals.push_back({values[3], values[4], values[5]});
}

Scan assembled(Contents contents, const MeshSource& source) {
  Scan scan{.mesh = {std::move(contents.vertices), {}}, .normals = std::move(contents.normals)};
  Mesh& mesh = scan.mesh;
  if (mesh.vertices.empty() && !contents.corners.empty())
    throw source.malformed(phrase("its vertices lack x, y and z"));
  if (std::ranges::any_of(contents.corners, [&](std::uint32_t k) { return k >= mesh.vertices.size(); })) {
    throw source.malformed(phrase("a face names a vertex that does not exist"));
  }
  mesh.triangles.reserve(contents.face_sizes.size());
  std::span<const std::uint32_t> rest = contents.corners;
  for (const std::uint32_t size : contents.face_sizes) {
    add_measured_polygon(mesh, rest.first(size));
    rest = rest.subspan(size);
  }
  return only_readings(std::move(scan));
}

}  // namespace

bool is_ply(std::string_view bytes) { return is_word(WordReader(bytes).word(), "ply"); }

std::size_t records_in_ply(const MeshSource& source) {
  WordReader reader(source.bytes);
  std::size_t most = 0;
  for (const Element& element : read_header(reader, source).elements) most = std::max(most, element.count);
  return most;
}

Scan read_ply(const MeshSource& source) {
  const std::size_t records = records_in_ply(source);
  if (records > source.bytes.size()) throw source.truncated(phrase("long before its header says"));
  source.require_room_for(records);
  WordReader reader(source.bytes);
  const Header header = read_header(reader, source);
  Body body(source, header.encoding, reader);
  Contents contents;
  for (const Element& element : header.elements) {
    for (std::size_t record = 0; record < element.count && !element.properties.empty(); ++record) {
      source.tick(record, body.position());
      read_record(element, body, source, contents);
    }
  }
  Scan scan = assembled(std::move(contents), source);
  note_left_over(scan, source.bytes.substr(body.position()), source);
  return scan;
}

std::string binary_ply(const Mesh& mesh) {
  std::string bytes = "ply\nformat binary_little_endian 1.0\ncomment ArcMend, millimetres\nelement vertex " +
                      std::to_string(mesh.vertices.size()) +
                      "\nproperty double x\nproperty double y\nproperty double z\nelement face " +
                      std::to_string(mesh.triangles.size()) +
                      "\nproperty list uchar uint vertex_indices\nend_header\n";
  const auto put = [&](const auto& value) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
  };
  for (const Vec3 vertex : mesh.vertices) put(vertex);
  for (const Triangle& triangle : mesh.triangles) {
    put(std::uint8_t{3});
    put(triangle);
  }
  return bytes;
}

}  // namespace arcmend
