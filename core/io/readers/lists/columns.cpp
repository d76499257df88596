#include "io/readers/lists/columns.h"

#include <algorithm>
#include <span>

#include "io/readers/readings.h"

namespace arcmend {
namespace {

/// How far the squared length of a normal may be from 1. It allows for two decimals.
constexpr double normal_tolerance = 0.03;
/// A column that rises in every one of this many rows, with gaps or not, numbers the points. Empirical.
constexpr std::size_t fewest_rising_rows = 20;
/// Two sets of columns are versions of the same points if they differ, on average, by less than this share of
/// the points' distance from the first one. Empirical.
constexpr double twin_share = 0.2;

/// What a heading says about its values. The later have the better claim to be the scan.
enum class Claim { None, Nominal, Unknown, Plain, Measured };

/// Words that may stand beside an axis, in English, Spanish, Portuguese and German.
constexpr std::string_view normal_words = " n normal normals normale norm ";
constexpr std::string_view plain_words =
    " point points pt p pos position coord coordinate coordinates axis value punto ponto coordenada ";
constexpr std::string_view measured_words =
    " actual act measured meas mes measurement real medido medida atual ist ";
constexpr std::string_view nominal_words =
    " nominal nom reference ref target cad design theoretical theo teorico soll ";
constexpr std::string_view other_words =
    " d dev deviation delta diff difference error err tol tolerance index idx pixel px desvio desviacion "
    "abw ";

bool is_among(std::string_view word, std::string_view words) {
  return words.find(" " + std::string(word) + " ") != std::string_view::npos;
}

Claim claim_of(std::string_view word) {
  if (is_among(word, other_words) || is_among(word, normal_words)) return Claim::None;
  if (is_among(word, nominal_words)) return Claim::Nominal;
  if (is_among(word, measured_words)) return Claim::Measured;
  return is_among(word, plain_words) ? Claim::Plain : Claim::Unknown;
}

bool is_axis(char letter) { return letter >= 'x' && letter <= 'z'; }

/// Rewrites other ways to name an axis, so that it is a word of its own: "nx", "Xnom", "Points:0" and "I".
std::vector<std::string> with_axis_apart(const std::vector<std::string>& words) {
  const auto letter = [](char first, char c) { return std::string(1, static_cast<char>('x' + c - first)); };
  if (words.size() == 1 && is_among(words[0], " i j k ")) return {"n", letter('i', words[0][0])};
  std::vector<std::string> apart;
  for (const std::string& word : words) {
    const std::string head = word.substr(0, word.size() - 1);
    if (!apart.empty() && is_among(apart.back(), " points normals coordinates ") &&
        is_among(word, " 0 1 2 ")) {
      apart.push_back(letter('0', word[0]));
    } else if (claim_of(word) == Claim::Unknown && is_axis(word.back()) && claim_of(head) != Claim::Unknown) {
      apart.insert(apart.end(), {head, word.substr(head.size())});
    } else if (is_axis(word.front()) && claim_of(word.substr(1)) != Claim::Unknown) {
      apart.insert(apart.end(), {word.substr(0, 1), word.substr(1)});
    } else {
      apart.push_back(word);
    }
  }
  return apart;
}

struct Heading {
  int axis = -1;  ///< 0 to 2, or -1 if it does not name exactly one.
  Claim claim = Claim::Plain;
  bool is_normal = false;
  std::optional<double> unit_mm;
};

/// What two words say together. "Deviation from nominal" has no claim, and "Actual profile" a good one.
Claim together(Claim a, Claim b) {
  const auto [low, high] = std::minmax(a, b);
  return low <= Claim::Nominal || high != Claim::Measured ? low : high;
}

Heading heading_of(std::string_view text) {
  Heading heading;
  int axes = 0;
  bool is_height = false;
  for (const std::string& word : with_axis_apart(heading_words(text))) {
    if (word.size() == 1 && is_axis(word[0])) {
      heading.axis = word[0] - 'x';
      ++axes;
    } else if (const std::optional<double> unit_mm = length_unit_named(word)) {
      heading.unit_mm = unit_mm;
    } else {
      heading.claim = together(heading.claim, claim_of(word));
      heading.is_normal = heading.is_normal || is_among(word, normal_words);
      is_height = is_height || is_among(word, " height altura ");
    }
  }
  if (axes != 1) heading.axis = axes == 0 && is_height ? 2 : -1;
  return heading;
}

/// If blanks are the separator, a unit belongs to the heading before it, and a leading "#" is no column.
std::vector<Heading> headings_in(std::string_view line, char separator) {
  Cells cells;
  split_cells(line, separator, cells);
  std::vector<Heading> headings;
  for (const std::string_view cell : cells) {
    const Heading heading = heading_of(cell);
    const std::size_t words = heading_words(cell).size();
    const bool is_aside = words == 0 || cell.starts_with('(') || cell.starts_with('[') ||
                          (words == 1 && heading.unit_mm && heading.axis < 0);
    if (separator != blank_separator || !is_aside) {
      headings.push_back(heading);
    } else if (!headings.empty() && heading.unit_mm) {
      headings.back().unit_mm = heading.unit_mm;
    }
  }
  return headings;
}

/// Takes units from a line of their own, under the headings.
void add_units(std::vector<Heading>& headings, std::string_view line, char separator) {
  Cells cells;
  split_cells(line, separator, cells);
  for (std::size_t k = 0; k < std::min(cells.size(), headings.size()); ++k) {
    const std::vector<std::string> words = heading_words(cells[k]);
    if (words.size() == 1 && !headings[k].unit_mm) headings[k].unit_mm = length_unit_named(words[0]);
  }
}

/// The columns that could hold a coordinate, with the best claim first.
std::vector<std::size_t> claimants(const std::vector<Heading>& headings, int axis) {
  std::vector<std::size_t> columns;
  for (std::size_t k = 0; k < headings.size(); ++k) {
    if (headings[k].axis == axis && headings[k].claim != Claim::None) columns.push_back(k);
  }
  std::ranges::stable_sort(columns, std::greater(), [&](std::size_t k) { return headings[k].claim; });
  return columns;
}

bool names_all_axes(const std::vector<Heading>& headings) {
  return !claimants(headings, 0).empty() && !claimants(headings, 1).empty() &&
         !claimants(headings, 2).empty();
}

/// The last title that names x, y and z. If other titles follow it, it must have a heading for each column.
std::vector<Heading> find_headings(const ListSample& sample) {
  for (std::size_t below = sample.titles.size(); below > 0; --below) {
    const bool is_last = below == sample.titles.size();
    for (const char separator : {',', sample.separator, blank_separator}) {
      std::vector<Heading> headings = headings_in(sample.titles[below - 1], separator);
      const bool fits = headings.size() == sample.width || (is_last && separator == sample.separator);
      if (!fits || !names_all_axes(headings)) continue;
      if (!is_last) add_units(headings, sample.titles[below], separator);
      return headings;
    }
  }
  return {};
}

InputError ambiguity(std::size_t one, std::size_t other, const MeshSource& source) {
  return {ProblemCode::ColumnsAmbiguous,
          {source.name, std::to_string(one + 1) + ", " + std::to_string(other + 1)}};
}

void set_units(ListColumns& columns, const std::vector<Heading>& headings) {
  for (const std::size_t k : columns.point) {
    if (!columns.unit_mm) columns.unit_mm = headings[k].unit_mm;
  }
  const double common = columns.unit_mm.value_or(1);
  const auto scale = [&](std::size_t axis) {
    return headings[columns.point[axis]].unit_mm.value_or(common) / common;
  };
  columns.scale = {scale(0), scale(1), scale(2)};
}

double value_in(const Cells& row, std::size_t column) {
  return column < row.size() ? number_in_cell(row[column]).value_or(no_reading) : no_reading;
}

Vec3 vector_in(const Cells& row, const ColumnTriple& columns) {
  return {value_in(row, columns[0]), value_in(row, columns[1]), value_in(row, columns[2])};
}

/// Whether the columns hold vectors of unit length, apart from unknown ones.
bool are_normals(const ListSample& sample, const ColumnTriple& columns) {
  bool has_one = false;
  for (const Cells& row : sample.rows) {
    const Vec3 normal = vector_in(row, columns);
    if (!is_measured(normal) || normal == Vec3{}) continue;
    if (std::abs(dot(normal, normal) - 1) > normal_tolerance) return false;
    has_one = true;
  }
  return has_one;
}

std::optional<ColumnTriple> normals_by_heading(const std::vector<Heading>& headings,
                                               const ListSample& sample) {
  ColumnTriple columns{SIZE_MAX, SIZE_MAX, SIZE_MAX};
  for (std::size_t k = 0; k < headings.size(); ++k) {
    if (headings[k].is_normal && headings[k].axis >= 0) columns[headings[k].axis] = k;
  }
  return are_normals(sample, columns) ? std::optional(columns) : std::nullopt;
}

/// What the values of one column are like.
struct Column {
  std::size_t index = 0;
  std::size_t numbers = 0;
  std::size_t names = 0;
  bool has_mark = false;  ///< A number is written with a decimal mark.
  bool has_fraction = false;
  bool has_negative = false;
  bool rises = true;
  bool counts = true;  ///< It starts at 0 or 1, and rises by 1.
};

Column column_of(const ListSample& sample, std::size_t index) {
  Column column{index};
  double last = 0;
  for (const Cells& row : sample.rows) {
    if (index >= row.size() || lacks_reading(row[index])) continue;
    const double value = value_in(row, index);
    if (std::isnan(value)) {
      ++column.names;
      continue;
    }
    const bool is_first = column.numbers++ == 0;
    column.has_mark = column.has_mark || row[index].find_first_of(".,") != std::string_view::npos;
    column.has_fraction = column.has_fraction || value != std::floor(value);
    column.has_negative = column.has_negative || value < 0;
    column.rises = column.rises && (is_first || value > last);
    column.counts = column.counts && (value == last + 1 || (is_first && value == 0));
    last = value;
  }
  return column;
}

/// Whether the column surely names or numbers the points.
bool is_label(const Column& column) {
  if (column.names > column.numbers) return true;
  if (column.numbers >= fewest_rising_rows) return column.counts || (column.rises && !column.has_mark);
  return column.numbers > 2 && column.counts && !column.has_mark;
}

bool could_count(const Column& column) { return !column.has_fraction && !column.has_negative; }

ColumnTriple first_three(std::span<const Column> columns) {
  return {columns[0].index, columns[1].index, columns[2].index};
}

/// Takes the normals out of `columns`. Pure colours also have unit length, but they have no fractions.
std::optional<ColumnTriple> take_normals(std::vector<Column>& columns, const ListSample& sample) {
  for (std::size_t end = columns.size(); end >= 3 && columns.size() >= 6; --end) {
    const std::span<const Column> three = std::span(columns).subspan(end - 3, 3);
    const ColumnTriple triple = first_three(three);
    if (std::ranges::none_of(three, &Column::has_fraction) || !are_normals(sample, triple)) continue;
    std::erase_if(columns, [&](const Column& column) {
      return column.index >= triple[0] && column.index <= triple[2];
    });
    return triple;
  }
  return std::nullopt;
}

/// Whether two sets of columns hold nearly the same points, as nominal and measured values do.
bool are_twins(const ListSample& sample, const ColumnTriple& one, const ColumnTriple& other) {
  std::optional<Vec3> first;
  double spread = 0;
  double apart = 0;
  for (const Cells& row : sample.rows) {
    const Vec3 a = vector_in(row, one);
    const Vec3 b = vector_in(row, other);
    if (!is_measured(a) || !is_measured(b)) continue;
    first = first.value_or(a);
    spread += distance(a, *first);
    apart += distance(a, b);
  }
  return apart > 0 && apart < twin_share * spread;
}

/// How many columns of plain whole numbers, such as a row and a column, come before three of decimals.
std::size_t leading_counters(std::span<const Column> columns) {
  std::size_t count = 0;
  while (count < columns.size() && could_count(columns[count]) && !columns[count].has_mark) ++count;
  const bool has_point =
      count + 3 <= columns.size() && std::ranges::all_of(columns.subspan(count, 3), &Column::has_mark);
  return has_point ? count : 0;
}

}  // namespace

std::optional<ListColumns> columns_by_heading(const ListSample& sample, const MeshSource& source) {
  const std::vector<Heading> headings = find_headings(sample);
  if (headings.empty()) return std::nullopt;
  ListColumns columns{.normal = normals_by_heading(headings, sample), .headings = headings.size()};
  for (int axis = 0; axis < 3; ++axis) {
    const std::vector<std::size_t> found = claimants(headings, axis);
    const Claim best = headings[found[0]].claim;
    const Claim second = found.size() > 1 ? headings[found[1]].claim : Claim::None;
    if (second == best) throw ambiguity(found[0], found[1], source);
    if (best == Claim::Plain && second == Claim::Unknown) columns.doubt = ProblemCode::ColumnsAssumed;
    columns.point[axis] = found[0];
  }
  // A gauge may measure only Z, at nominal values of X and Y.
  if (headings[columns.point[2]].claim == Claim::Nominal) columns.doubt = ProblemCode::ColumnsNominal;
  // A heading of several words would count as several columns.
  if (sample.separator == blank_separator && headings.size() > sample.width)
    columns.doubt = ProblemCode::ColumnsAssumed;
  set_units(columns, headings);
  return columns;
}

ListColumns columns_by_values(const ListSample& sample, const MeshSource& source) {
  std::vector<Column> columns;
  for (std::size_t k = 0; k < sample.width; ++k) {
    const Column column = column_of(sample, k);
    if (column.numbers + column.names > 0) columns.push_back(column);
  }
  if (columns.size() < 3) return {};
  ListColumns chosen{.normal = take_normals(columns, sample)};
  std::span<const Column> rest = columns;
  while (rest.size() > 3 && is_label(rest.front())) rest = rest.subspan(1);
  // Whole numbers may be counters or coordinates, so either choice is a guess.
  if (could_count(rest.front()) && std::ranges::any_of(rest.subspan(3), &Column::has_fraction))
    chosen.doubt = ProblemCode::ColumnsAssumed;
  if (const std::size_t counters = leading_counters(rest); counters > 0) {
    chosen.doubt = ProblemCode::ColumnsAssumed;
    rest = rest.subspan(counters);
  }
  chosen.point = first_three(rest);
  for (std::size_t k = 3; k + 3 <= rest.size(); ++k) {
    if (are_twins(sample, chosen.point, first_three(rest.subspan(k))))
      throw ambiguity(rest[0].index, rest[k].index, source);
  }
  return chosen;
}

}  // namespace arcmend
