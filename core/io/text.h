#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace arcmend {

/// Whether the bytes are UTF-16, by their byte-order mark or by the zeros between their first letters.
bool is_utf16(std::string_view bytes);

/// Converts UTF-8, UTF-16 or, failing those, Windows-1252 to UTF-8 without a byte-order mark.
std::string decode_text(std::string_view bytes);

/// Converts to lower case and removes the accents of Latin-1 letters, for matching words.
std::string folded(std::string_view utf8);

/// Makes text safe for a controller. It keeps letters (without accents), digits and - _ . +, and replaces
/// each run of other characters by one space. The result has at most `longest` characters.
std::string plain_ascii(std::string_view utf8, std::size_t longest);

/// Whether `word` equals `lower_case_word`, ignoring the case of ASCII letters.
bool is_word(std::string_view word, std::string_view lower_case_word);

/// Removes white space, including no-break spaces, from both ends.
std::string_view trimmed(std::string_view text);

/// Splits at each separator, and keeps empty parts. There is always at least one part. The parts point into
/// `text`.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Joins the words with `separator` between them.
std::string joined(const std::vector<std::string>& words, std::string_view separator);

/// Reads text one word or one line at a time, with any line ending. It does not copy the text.
class WordReader {
 public:
  explicit WordReader(std::string_view text) : text_(text) {}

  /// The next word, or an empty view at the end of the text.
  std::string_view word();

  /// The rest of the current line, without its ending. The reader moves to the next line.
  std::string_view line();

  bool at_end() const { return position_ >= text_.size(); }
  std::size_t position() const { return position_; }
  /// The current line, from 1. It counts from the start of the text, so use it only for messages.
  std::size_t line_number() const;

 private:
  std::string_view text_;
  std::size_t position_ = 0;
};

}  // namespace arcmend
