#include "io/readers/mesh_source.h"

#include <cmath>

#include "base/numbers.h"

namespace arcmend {

bool is_unmeasured(std::string_view word) {
  if (word.starts_with('-') || word.starts_with('+')) word.remove_prefix(1);
  return is_word(word.substr(0, 3), "nan") || is_word(word, "inf") || is_word(word, "infinity") ||
         word.starts_with("1.#");
}

double MeshSource::number(WordReader& reader) const {
  const std::string_view word = reader.word();
  if (const auto value = parse_number(word)) return *value;
  const Phrase line = phrase("line {0}", reader.line_number());
  if (reader.at_end()) throw truncated(phrase("early, at {0}", line));
  throw malformed(phrase("{0} has \"{1}\" where a number belongs", line, decode_text(word.substr(0, 24))));
}

double MeshSource::reading(WordReader& reader) const {
  WordReader ahead = reader;
  const std::string_view word = ahead.word();
  const std::optional<double> value = parse_number(word);
  if (!value && !is_unmeasured(word)) return number(reader);
  reader = ahead;
  return value.value_or(std::nan(""));
}

double MeshSource::reading(std::string_view word, const WordReader& line) const {
  if (const std::optional<double> value = parse_number(word)) return *value;
  if (is_unmeasured(word)) return std::nan("");
  if (word.empty()) throw short_line(line);
  throw malformed(phrase("{0} has \"{1}\" where a number belongs", phrase("line {0}", line.line_number()),
                         decode_text(word.substr(0, 24))));
}

InputError MeshSource::short_line(WordReader line) const {
  const std::size_t place = line.line_number();
  line.line();
  return line.at_end() ? truncated(phrase("inside line {0}", place))
                       : malformed(phrase("{0} has too few numbers", phrase("line {0}", place)));
}

void MeshSource::require_room_for(std::size_t count) const {
  if (count > most_records)
    throw InputError(ProblemCode::OverLimit,
                     {name, phrase("{0} points or triangles", count), static_cast<double>(most_records)});
}

}  // namespace arcmend
