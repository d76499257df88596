#include "io/readers/point_list.h"

#include <algorithm>

#include "base/numbers.h"

namespace arcmend {
namespace {

using Cells = std::vector<std::string_view>;

/// The first point must be within this many lines from the top. Empirical.
constexpr int most_title_lines = 60;
/// How many points are examined to guess the columns. Empirical.
constexpr std::size_t sample_lines = 20;
/// To be recognised, a file must have no zero byte in the shorter sample, and a point in the longer one.
/// Empirical.
constexpr std::size_t text_sample_bytes = 512;
constexpr std::size_t point_sample_bytes = 65536;
/// As a separator, this stands for any run of spaces and tabs.
constexpr char blanks = ' ';

std::string_view bare(std::string_view cell) {
  cell = trimmed(cell);
  if (cell.ends_with(',')) cell.remove_suffix(1);
  while (!cell.empty() && (cell.front() == '"' || cell.front() == '\'')) cell.remove_prefix(1);
  while (cell.ends_with('"')) cell.remove_suffix(1);
  return trimmed(cell);
}

void split_cells(std::string_view line, char separator, Cells& cells) {
  cells.clear();
  bool quoted = false;
  std::size_t start = 0;
  for (std::size_t k = 0; k <= line.size(); ++k) {
    if (k < line.size() && line[k] == '"') quoted = !quoted;
    const bool parts =
        k == line.size() || (!quoted && (line[k] == separator || (separator == blanks && line[k] == '\t')));
    if (!parts) continue;
    const std::string_view cell = bare(line.substr(start, k - start));
    if (separator != blanks || !cell.empty()) cells.push_back(cell);
    start = k + 1;
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

/// Parses a number. It also accepts 1,234.5 and 1.234,5, in which the last mark is the decimal mark.
std::optional<double> number_in(std::string_view cell) {
  if (const std::optional<double> plain = parse_number(cell)) return plain;
  std::string digits(cell);
  std::size_t mark = digits.find_last_of(".,");
  if (mark == std::string::npos) return std::nullopt;
  const char grouping = digits[mark] == '.' ? ',' : '.';
  while (mark > 4 && digits[mark -= 4] == grouping) digits.erase(mark, 1);
  return parse_number(digits);
}

bool is_figure(std::string_view cell) { return number_in(cell) || is_unmeasured(cell); }
bool is_remark(std::string_view line) { return line.starts_with('#') || line.starts_with("//"); }

struct Layout {
  char separator = blanks;
  WordReader from_first_point{""};
  std::string_view line_before;
  std::array<std::size_t, 3> columns{0, 1, 2};
  std::size_t headings = 0;
  std::optional<double> unit_mm;
};

/// The comma is tried last, so it is a decimal mark whenever another character separates the cells.
std::optional<Layout> find_first_point(std::string_view text) {
  Layout layout;
  Cells cells;
  WordReader lines(text);
  for (int count = 0; count < most_title_lines && !lines.at_end(); ++count) {
    layout.from_first_point = lines;
    const std::string_view line = lines.line();
    for (const char separator : {';', '|', '\t', blanks, ','}) {
      split_cells(line, layout.separator = separator, cells);
      const auto numbers = std::ranges::count_if(cells, is_figure);
      if (!is_remark(line) && numbers >= 3 && 2 * numbers > std::ssize(cells)) return layout;
    }
    if (line.find_first_not_of(" \t;,") != std::string_view::npos) layout.line_before = line;
  }
  return std::nullopt;
}

/// The words of a heading: "//X (mm)" gives x and mm.
std::vector<std::string> words_of(std::string_view heading) {
  std::string text = folded(heading);
  std::ranges::replace_if(text, [](char c) { return c < 'a' || c > 'z'; }, ' ');
  std::vector<std::string> words;
  WordReader reader(text);
  for (std::string_view word = reader.word(); !word.empty(); word = reader.word()) words.emplace_back(word);
  return words;
}

std::optional<double> unit_named(std::string_view word) {
  constexpr std::array<std::pair<std::string_view, double>, 5> units{
      {{"mm", 1}, {"cm", 10}, {"m", 1000}, {"in", 25.4}, {"inch", 25.4}}};
  for (const auto& [name, millimetres] : units) {
    if (word == name) return millimetres;
  }
  return std::nullopt;
}

/// Takes the columns from the line before the first point, if that names x, y and z.
void read_heading(Layout& layout) {
  Cells cells;
  split_cells(layout.line_before, layout.separator, cells);
  std::array<std::optional<std::size_t>, 3> found;
  std::optional<double> unit_mm;
  std::size_t column = 0;
  for (const std::string_view cell : cells) {
    const std::vector<std::string> words = words_of(cell);
    // If blanks are the separator, "(mm)" and a leading "#" are not columns.
    const bool no_column =
        layout.separator == blanks && (words.empty() || cell.starts_with('(') || cell.starts_with('['));
    const bool is_normal =
        std::ranges::any_of(words, [](const std::string& word) { return word == "n" || word == "normal"; });
    bool is_axis = false;
    for (const std::string& word : words) {
      if (word.size() != 1 || word[0] < 'x' || is_normal || found[word[0] - 'x']) continue;
      found[word[0] - 'x'] = column;
      is_axis = true;
    }
    if ((is_axis || no_column) && !words.empty() && !unit_mm) unit_mm = unit_named(words.back());
    if (!no_column) ++column;
  }
  if (!found[0] || !found[1] || !found[2]) return;
  std::ranges::transform(found, layout.columns.begin(),
                         [](std::optional<std::size_t> k) { return k.value_or(0); });
  layout.headings = column;
  layout.unit_mm = unit_mm;
}

/// Whether the first cells of the lines are point numbers or names, and not coordinates.
bool are_labels(const Cells& firsts) {
  if (firsts.empty() || is_unmeasured(firsts[0])) return false;
  const std::optional<double> start = number_in(firsts[0]);
  if (!start) return true;
  for (std::size_t k = 0; k < firsts.size(); ++k) {
    if (firsts[k].find_first_of(".,") != std::string_view::npos ||
        number_in(firsts[k]) != *start + static_cast<double>(k))
      return false;
  }
  return firsts.size() > 2 && (start == 0 || start == 1);
}

/// Examines the first lines for what no heading explains: a column of point numbers, which is skipped, or
/// commas that could be both separators and decimal marks, which are refused.
void check_first_lines(Layout& layout, const MeshSource& source) {
  WordReader lines = layout.from_first_point;
  Cells cells;
  Cells firsts;
  bool has_point = false;
  std::size_t widest = 0;
  while (firsts.size() < sample_lines && !lines.at_end()) {
    const std::string_view line = lines.line();
    split_cells(line, layout.separator, cells);
    if (cells.size() < 3) continue;
    has_point = has_point || line.find_first_of(".\"") != std::string_view::npos;
    widest = std::max(widest, cells.size());
    firsts.push_back(cells[0]);
  }
  if (layout.separator == ',' && !has_point && widest > std::max<std::size_t>(layout.headings, 3)) {
    throw InputError(ProblemCode::CommasAmbiguous, {source.name});
  }
  if (layout.headings == 0 && widest > 3 && are_labels(firsts)) layout.columns = {1, 2, 3};
}

}  // namespace

bool is_point_list(std::string_view text) {
  return text.substr(0, text_sample_bytes).find('\0') == std::string_view::npos &&
         find_first_point(text.substr(0, point_sample_bytes)).has_value();
}

Scan read_point_list(const MeshSource& source) {
  Layout layout = find_first_point(source.bytes).value_or(Layout{});
  read_heading(layout);
  check_first_lines(layout, source);
  Scan scan{{}, layout.unit_mm};
  Cells cells;
  WordReader lines = layout.from_first_point;
  for (std::size_t record = 0; !lines.at_end(); ++record) {
    source.tick(record, lines.position());
    const WordReader before = lines;
    const std::string_view line = lines.line();
    split_cells(line, layout.separator, cells);
    // A single number on a line is the count that starts another block of a PTS file.
    if (is_remark(line) || (cells.size() == 1 && !lines.at_end()) || std::ranges::none_of(cells, is_figure))
      continue;
    const auto where = [&] { return phrase("line {0}", before.line_number()); };
    if (cells.size() <= std::ranges::max(layout.columns)) {
      throw lines.at_end() ? source.truncated(phrase("inside line {0}", before.line_number()))
                           : source.malformed(phrase("{0} has too few numbers", where()));
    }
    if (std::ranges::any_of(layout.columns, [&](std::size_t k) { return is_unmeasured(cells[k]); })) continue;
    std::array<double, 3> xyz{};
    std::ranges::transform(layout.columns, xyz.begin(), [&](std::size_t k) {
      if (const std::optional<double> value = number_in(cells[k])) return *value;
      throw source.malformed(
          phrase("{0} has \"{1}\" where a number belongs", where(), decode_text(cells[k].substr(0, 24))));
    });
    scan.mesh.vertices.push_back({xyz[0], xyz[1], xyz[2]});
  }
  return scan;
}

}  // namespace arcmend
