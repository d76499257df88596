#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace arcmend {

/// Whether the bytes are UTF-16, by their byte-order mark or by the zeros between their first letters.
bool is_utf16(std::string_view bytes);

/// UTF-8 without a byte-order mark, from UTF-8, UTF-16 or (failing those) Windows-1252.
std::string decode_text(std::string_view bytes);

/// Lower case, with the accents of Latin-1 letters removed: for matching words.
std::string folded(std::string_view utf8);

/// Letters without their accents, digits and a few harmless marks, with a blank for each run of anything
/// else.
std::string plain_ascii(std::string_view utf8, std::size_t longest);

/// Whether `word` is `lower_case_word` in any case.
bool is_word(std::string_view word, std::string_view lower_case_word);

/// Without blanks, no-break spaces included, at either end.
std::string_view trimmed(std::string_view text);

std::vector<std::string_view> split(std::string_view text, char separator);
std::string joined(const std::vector<std::string>& words, std::string_view separator);

/// Reads text a word or a line at a time, with any line ending.
class WordReader {
 public:
  explicit WordReader(std::string_view text) : text_(text) {}

  /// Empty at the end.
  std::string_view word();

  /// The rest of the line; moves past its ending.
  std::string_view line();

  bool at_end() const { return position_ >= text_.size(); }
  std::size_t position() const { return position_; }
  std::size_t line_number() const;

 private:
  std::string_view text_;
  std::size_t position_ = 0;
};

}  // namespace arcmend
