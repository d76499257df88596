#include "io/text.h"

#include <algorithm>
#include <optional>

#include "io/encoding.h"

namespace arcmend {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }
char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

/// Whether the text begins with a combining accent, U+0300 to U+036F, which takes two bytes.
bool starts_with_accent(std::string_view utf8) {
  const std::string_view first = utf8.substr(0, 2);
  return first >= "\xCC\x80" && first <= "\xCD\xAF" && first.size() == 2;
}

std::optional<Encoding> utf16_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return Encoding::Utf16Little;
  if (bytes.starts_with("\xFE\xFF")) return Encoding::Utf16Big;
  const auto zeros_alternate_from = [&](std::size_t first) {
    for (std::size_t k = 0; k < 8; ++k) {
      if (k >= bytes.size() || (bytes[k] == 0) != (k % 2 == first)) return false;
    }
    return true;
  };
  if (zeros_alternate_from(1)) return Encoding::Utf16Little;
  if (zeros_alternate_from(0)) return Encoding::Utf16Big;
  return std::nullopt;
}

}  // namespace

bool is_utf16(std::string_view bytes) { return utf16_encoding(bytes).has_value(); }

std::string decode_text(std::string_view bytes) {
  const auto wide = utf16_encoding(bytes);
  Conversion result = to_utf8(bytes, wide.value_or(Encoding::Utf8));
  if (!wide && !result.clean && !bytes.starts_with(utf8_mark)) result = to_utf8(bytes, Encoding::Windows1252);
  while (result.text.starts_with(utf8_mark)) result.text.erase(0, utf8_mark.size());
  return std::move(result.text);
}

std::string folded(std::string_view utf8) {
  // Indexed from U+00C0 or U+00E0.
  constexpr std::string_view plain = "aaaaaaaceeeeiiiidnooooo ouuuuyps";
  std::string result;
  for (std::size_t k = 0; k < utf8.size(); ++k) {
    const std::string_view rest = utf8.substr(k);
    if (rest.size() > 1 && rest[0] == '\xC3') {
      result += plain[static_cast<unsigned char>(utf8[++k]) % 32];
    } else if (starts_with_accent(rest)) {
      ++k;
    } else if (rest.starts_with("\xC2\xA0")) {
      result += ' ';
      ++k;
    } else {
      result += lower(rest[0]);
    }
  }
  return result;
}

std::string plain_ascii(std::string_view utf8, std::size_t longest) {
  constexpr std::string_view harmless = "abcdefghijklmnopqrstuvwxyz0123456789-_.+";
  std::string text;
  for (std::size_t k = 0; k < utf8.size(); ++k) {
    if (starts_with_accent(utf8.substr(k))) {
      ++k;
      continue;
    }
    const bool is_latin = utf8[k] == '\xC3' && k + 1 < utf8.size();
    const char small = folded(utf8.substr(k, is_latin ? 2 : 1))[0];
    k += is_latin ? 1 : 0;
    const bool is_capital = is_latin ? static_cast<unsigned char>(utf8[k]) < 0x9F : utf8[k] != small;
    if (harmless.find(small) != std::string_view::npos) {
      text += is_capital ? static_cast<char>(small - 'a' + 'A') : small;
    } else if (!text.empty() && text.back() != ' ') {
      text += ' ';
    }
  }
  return std::string(trimmed(std::string_view(text).substr(0, longest)));
}

bool is_word(std::string_view word, std::string_view lower_case_word) {
  return std::ranges::equal(word, lower_case_word, {}, lower);
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view no_break_space = "\xC2\xA0";
  while (!text.empty()) {
    if (is_blank(text.front())) {
      text.remove_prefix(1);
    } else if (is_blank(text.back())) {
      text.remove_suffix(1);
    } else if (text.starts_with(no_break_space)) {
      text.remove_prefix(no_break_space.size());
    } else if (text.ends_with(no_break_space)) {
      text.remove_suffix(no_break_space.size());
    } else {
      break;
    }
  }
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::string joined(const std::vector<std::string>& words, std::string_view separator) {
  std::string text;
  for (std::size_t k = 0; k < words.size(); ++k) {
    if (k > 0) text += separator;
    text += words[k];
  }
  return text;
}

std::string_view WordReader::word() {
  while (!at_end() && is_blank(text_[position_])) ++position_;
  const std::size_t start = position_;
  while (!at_end() && !is_blank(text_[position_])) ++position_;
  return text_.substr(start, position_ - start);
}

std::string_view WordReader::line() {
  const std::size_t start = position_;
  while (!at_end() && text_[position_] != '\n' && text_[position_] != '\r') ++position_;
  const std::string_view rest = text_.substr(start, position_ - start);
  if (!at_end()) position_ += text_.substr(position_).starts_with("\r\n") ? 2 : 1;
  return rest;
}

std::size_t WordReader::line_number() const {
  const std::string_view before = text_.substr(0, position_);
  return 1 + static_cast<std::size_t>(
                 std::max(std::ranges::count(before, '\n'), std::ranges::count(before, '\r')));
}

}  // namespace arcmend
