#include "io/encoding.h"

#include <algorithm>
#include <optional>

namespace arcmend {
namespace {

/// The first letter of some bytes, and how many of them it takes.
struct Letter {
  std::optional<char32_t> code;
  std::size_t size = 1;
};

char32_t byte_at(std::string_view bytes, std::size_t k) { return static_cast<unsigned char>(bytes[k]); }
bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

Letter utf8_letter(std::string_view bytes) {
  const char32_t first = byte_at(bytes, 0);
  if (first < 0x80) return {first};
  const std::size_t size = 2 + (first >= 0xE0 ? 1 : 0) + (first >= 0xF0 ? 1 : 0);
  if (first < 0xC2 || first > 0xF4 || bytes.size() < size) return {};
  char32_t code = first & (0x7FU >> size);
  for (std::size_t k = 1; k < size; ++k) {
    if (byte_at(bytes, k) >> 6 != 2) return {};
    code = code << 6 | (byte_at(bytes, k) & 0x3F);
  }
  const bool is_overlong = (size == 3 && code < 0x800) || (size == 4 && code < 0x10000);
  return is_overlong || is_surrogate(code) || code > 0x10FFFF ? Letter{} : Letter{code, size};
}

Letter utf16_letter(std::string_view bytes, std::size_t high_byte) {
  const auto unit = [&](std::size_t k) {
    return static_cast<char32_t>(byte_at(bytes, k + high_byte) << 8 | byte_at(bytes, k + 1 - high_byte));
  };
  if (bytes.size() < 2) return {};
  if (!is_surrogate(unit(0))) return {unit(0), 2};
  if (bytes.size() < 4 || unit(0) >= 0xDC00 || unit(2) >> 10 != 0xDC00 >> 10) return {std::nullopt, 2};
  return {0x10000 + ((unit(0) & 0x3FF) << 10 | (unit(2) & 0x3FF)), 4};
}

Letter windows_letter(std::string_view bytes) {
  // From 0x80. The other bytes are their own code points.
  constexpr std::u32string_view signs = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  const char32_t byte = byte_at(bytes, 0);
  if (byte < 0x80 || byte >= 0xA0) return {byte};
  return signs[byte - 0x80] == U'?' ? Letter{} : Letter{signs[byte - 0x80]};
}

Letter first_letter(std::string_view bytes, Encoding encoding) {
  if (encoding == Encoding::Utf8) return utf8_letter(bytes);
  if (encoding == Encoding::Windows1252) return windows_letter(bytes);
  return utf16_letter(bytes, encoding == Encoding::Utf16Little ? 1 : 0);
}

void append_utf8(std::string& text, char32_t code) {
  const int following = (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  const char32_t lead = following == 0 ? 0 : 0xFF80U >> following;
  text += static_cast<char>(lead | code >> (6 * following));
  for (int k = following - 1; k >= 0; --k) text += static_cast<char>(0x80 | (code >> (6 * k) & 0x3F));
}

}  // namespace

Conversion to_utf8(std::string_view bytes, Encoding encoding) {
  Conversion result;
  if (encoding == Encoding::Utf8 || encoding == Encoding::Windows1252) {
    // Most files are ASCII throughout.
    const auto ascii = std::ranges::find_if(bytes, [](char c) { return (c & 0x80) != 0; }) - bytes.begin();
    result.text.reserve(bytes.size());
    result.text = bytes.substr(0, ascii);
    bytes.remove_prefix(ascii);
  }
  while (!bytes.empty()) {
    const Letter letter = first_letter(bytes, encoding);
    append_utf8(result.text, letter.code.value_or(U'?'));
    result.clean = result.clean && letter.code;
    bytes.remove_prefix(letter.size);
  }
  return result;
}

}  // namespace arcmend
