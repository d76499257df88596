#include "io/readers/lists/cells.h"

#include <algorithm>

#include "base/numbers.h"
#include "io/readers/readings.h"

namespace arcmend {
namespace {

/// Characters. A longer cell is not searched for thousands separators.
constexpr std::size_t longest_number = 64;

std::string_view bare(std::string_view cell) {
  cell = trimmed(cell);
  if (cell.ends_with(',')) cell.remove_suffix(1);
  while (!cell.empty() && (cell.front() == '"' || cell.front() == '\'')) cell.remove_prefix(1);
  while (cell.ends_with('"')) cell.remove_suffix(1);
  return trimmed(cell);
}

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_small(char c) { return c >= 'a' && c <= 'z'; }
bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }

/// Removes each space or apostrophe that has a digit before it, and exactly three after it.
std::string without_group_spaces(std::string_view cell) {
  // The last is the no-break space of Windows-1252, which also ends that of UTF-8.
  constexpr std::array<std::string_view, 7> spaces{" ", "'", "\u00A0", "\u2009", "\u202F", "\u2019", "\xA0"};
  std::string digits(cell);
  for (const std::string_view space : spaces) {
    for (std::size_t at = digits.find(space, 1); at != std::string::npos; at = digits.find(space, at + 1)) {
      const std::string_view rest = std::string_view(digits).substr(at + space.size());
      if (is_digit(digits[at - 1]) && std::ranges::find_if_not(rest, is_digit) - rest.begin() == 3)
        digits.erase(at, space.size());
    }
  }
  return digits;
}

/// Puts a space wherever one word or number ends and another begins.
std::string spaced(std::string_view text) {
  std::string result;
  char last = ' ';
  for (const char c : text) {
    if ((is_small(last) && is_capital(c)) || is_digit(last) != is_digit(c)) result += ' ';
    result += last = c;
  }
  return result;
}

}  // namespace

std::size_t split_cells(std::string_view line, char separator, Cells& cells) {
  cells.clear();
  bool quoted = false;
  std::size_t start = 0;
  for (std::size_t k = 0; k <= line.size(); ++k) {
    if (k < line.size() && line[k] == '"') quoted = !quoted;
    const bool parts =
        k == line.size() ||
        (!quoted && (line[k] == separator || (separator == blank_separator && line[k] == '\t')));
    if (!parts) continue;
    const std::string_view cell = bare(line.substr(start, k - start));
    if (separator != blank_separator || !cell.empty()) cells.push_back(cell);
    start = k + 1;
  }
  const std::size_t count = cells.size();
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return count;
}

std::optional<double> number_in_cell(std::string_view cell) {
  if (const std::optional<double> plain = parse_number(cell)) return plain;
  if (cell.empty() || cell.size() > longest_number) return std::nullopt;
  std::string digits = without_group_spaces(cell);
  if (std::size_t mark = digits.find_last_of(".,"); mark != std::string::npos) {
    const char grouping = digits[mark] == '.' ? ',' : '.';
    for (; mark > 4 && digits[mark - 4] == grouping; mark -= 4) digits.erase(mark - 4, 1);
  }
  return parse_number(digits);
}

bool lacks_reading(std::string_view cell) {
  constexpr std::array<std::string_view, 6> words{"n/a", "#n/a", "na", "null", "none", "-"};
  return cell.empty() || is_unmeasured(cell) ||
         std::ranges::any_of(words, [&](std::string_view marker) { return is_word(cell, marker); });
}

double reading_in_cell(std::string_view cell, const WordReader& line, const MeshSource& source) {
  if (const std::optional<double> value = number_in_cell(cell)) return *value;
  return lacks_reading(cell) ? no_reading : source.reading(cell, line);
}

std::vector<std::string> heading_words(std::string_view heading) {
  std::string text = folded(spaced(decode_text(heading)));
  // The micro sign, and the Greek letter mu.
  for (const std::string_view micro : {"\u00B5", "\u03BC"}) {
    if (const std::size_t at = text.find(micro); at != std::string::npos)
      text.replace(at, micro.size(), " u");
  }
  std::ranges::replace_if(text, [](char c) { return !is_small(c) && !is_digit(c); }, ' ');
  std::vector<std::string> words;
  WordReader reader(text);
  for (std::string_view word = reader.word(); !word.empty(); word = reader.word()) words.emplace_back(word);
  return words;
}

std::optional<double> length_unit_named(std::string_view word) {
  constexpr std::array<std::pair<std::string_view, double>, 20> units{
      {{"nm", 1e-6},         {"um", 1e-3},   {"micron", 1e-3},  {"micrometre", 1e-3}, {"micrometer", 1e-3},
       {"micrometro", 1e-3}, {"mm", 1},      {"millimetre", 1}, {"millimeter", 1},    {"milimetro", 1},
       {"cm", 10},           {"m", 1000},    {"metre", 1000},   {"meter", 1000},      {"metro", 1000},
       {"in", 25.4},         {"inch", 25.4}, {"inche", 25.4},   {"ft", 304.8},        {"feet", 304.8}}};
  // A plural loses its s, but "ms" is not a length.
  if (word.size() > 4 && word.ends_with('s')) word.remove_suffix(1);
  for (const auto& [name, millimetres] : units) {
    if (word == name) return millimetres;
  }
  return std::nullopt;
}

}  // namespace arcmend
