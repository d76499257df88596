#include "io/readers/lists/point_list.h"

#include <algorithm>

#include "io/readers/lists/columns.h"
#include "io/readers/readings.h"

namespace arcmend {
namespace {

/// The first point must have at most this many lines of titles above it. Empirical.
constexpr std::size_t most_title_lines = 60;
/// How many points are examined to find the columns. It covers several profiles of a line scanner.
constexpr std::size_t sample_lines = 20'000;
/// Sampling stops at a row of this many cells, to bound its memory.
constexpr std::size_t most_columns = 200;
/// To be recognised, a file must have no zero byte in the shorter sample, and a point in the longer one. Many
/// points with no reading may come first. Empirical.
constexpr std::size_t text_sample_bytes = 512;
constexpr std::size_t point_sample_bytes = 16'000'000;

bool is_figure(std::string_view cell) { return number_in_cell(cell) || is_unmeasured(cell); }
bool is_remark(std::string_view line) { return line.starts_with('#') || line.starts_with("//"); }

/// Whether the cells are a heading that only numbers the columns, after an empty corner.
bool numbers_columns(const Cells& cells) {
  for (std::size_t k = 1; k < cells.size(); ++k) {
    if (cells[k] != std::to_string(k - 1)) return false;
  }
  return cells.size() > 3 && cells[0].empty();
}

enum class LineKind { Title, Gap, Point };

/// A gap is a point that lacks a reading, and has too few numbers to show the separator for sure.
LineKind kind_of(std::string_view line, char separator, Cells& cells) {
  const std::size_t count = split_cells(line, separator, cells);
  if (is_remark(line) || count < 3 || cells.empty() || numbers_columns(cells)) return LineKind::Title;
  const auto numbers = std::ranges::count_if(cells, is_figure);
  const auto words = std::ranges::count_if(
      cells, [](std::string_view cell) { return !is_figure(cell) && !lacks_reading(cell); });
  const bool is_short = count > cells.size() && numbers < 3;
  if (numbers >= 3 && numbers > words) return LineKind::Point;
  return numbers > words && (words == 0 || is_short) ? LineKind::Gap : LineKind::Title;
}

/// Whether the line is like "1.5, 2, 3". Its commas, unlike its blanks, show where a cell is empty.
bool has_spaced_commas(std::string_view line) {
  Cells by_blanks;
  Cells by_commas;
  split_cells(line, blank_separator, by_blanks);
  split_cells(line, ',', by_commas);
  std::erase(by_commas, std::string_view());
  return by_commas == by_blanks && line.find('.') != std::string_view::npos;
}

struct Start {
  ListSample sample;
  WordReader lines;  ///< At the first point, whether or not it has a reading.
};

std::optional<Start> find_start(std::string_view text) {
  Start start{{}, WordReader(text)};
  Cells cells;
  for (WordReader lines(text); start.sample.titles.size() < most_title_lines && !lines.at_end();) {
    const std::string_view line = lines.line();
    bool is_title = line.find_first_not_of(" \t;,") != std::string_view::npos;
    for (const char separator : cell_separators) {
      start.sample.separator = separator;
      const LineKind kind = kind_of(line, separator, cells);
      if (kind == LineKind::Point) {
        if (separator == blank_separator && has_spaced_commas(line)) start.sample.separator = ',';
        return start;
      }
      if (kind == LineKind::Gap) is_title = false;
    }
    if (!is_title) continue;
    start.sample.titles.push_back(line);
    start.lines = lines;
  }
  return std::nullopt;
}

/// Adds the first points to the sample.
void take_rows(ListSample& sample, WordReader lines) {
  Cells cells;
  while (sample.rows.size() < sample_lines && sample.width < most_columns && !lines.at_end()) {
    if (kind_of(lines.line(), sample.separator, cells) != LineKind::Point) continue;
    sample.width = std::max(sample.width, cells.size());
    sample.rows.push_back(cells);
  }
}

/// Whether commas that separate the cells could also be decimal marks.
bool has_doubtful_commas(const ListSample& sample, std::size_t headings) {
  const auto has_mark = [](std::string_view cell) {
    return cell.find_first_of(".,") != std::string_view::npos;
  };
  return sample.separator == ',' && sample.width > std::max<std::size_t>(headings, 3) &&
         std::ranges::none_of(sample.rows,
                              [&](const Cells& row) { return std::ranges::any_of(row, has_mark); });
}

/// Between blanks, an empty cell or a space in a number shifts the cells after it.
bool may_be_shifted(const ListSample& sample) {
  return sample.separator == blank_separator &&
         std::ranges::any_of(sample.rows, [&](const Cells& row) { return row.size() != sample.width; });
}

ListColumns choose_columns(const ListSample& sample, const MeshSource& source) {
  const std::optional<ListColumns> named = columns_by_heading(sample, source);
  if (!named && sample.width >= fewest_grid_columns)
    throw InputError(ProblemCode::SpacingUnknown, {source.name, std::to_string(sample.width)});
  if (has_doubtful_commas(sample, named ? named->headings : 0))
    throw InputError(ProblemCode::CommasAmbiguous, {source.name});
  ListColumns columns = named ? *named : columns_by_values(sample, source);
  if (!columns.doubt && may_be_shifted(sample)) columns.doubt = ProblemCode::ColumnsAssumed;
  return columns;
}

void add_point(Scan& scan, const Cells& cells, const ListColumns& columns, const WordReader& line,
               const MeshSource& source) {
  const auto cell = [&](std::size_t k) { return k < cells.size() ? cells[k] : std::string_view(); };
  const auto coordinate = [&](std::size_t axis) {
    return reading_in_cell(cell(columns.point[axis]), line, source);
  };
  scan.mesh.vertices.push_back(
      {columns.scale.x * coordinate(0), columns.scale.y * coordinate(1), columns.scale.z * coordinate(2)});
  if (!columns.normal) return;
  const ColumnTriple normal = *columns.normal;
  const auto component = [&](std::size_t axis) {
    return number_in_cell(cell(normal[axis])).value_or(no_reading);
  };
  scan.normals.push_back({component(0), component(1), component(2)});
}

}  // namespace

bool is_point_list(std::string_view text) {
  return text.substr(0, text_sample_bytes).find('\0') == std::string_view::npos &&
         find_start(text.substr(0, point_sample_bytes)).has_value();
}

Scan read_point_list(const MeshSource& source) {
  auto [sample, lines] = find_start(source.bytes).value_or(Start{{}, WordReader("")});
  take_rows(sample, lines);
  const ListColumns columns = choose_columns(sample, source);
  Scan scan{.unit_mm = columns.unit_mm};
  if (columns.doubt) {
    const auto [x, y, z] = columns.point;
    scan.problems.push_back(
        {*columns.doubt, {source.name, as_figure(x + 1), as_figure(y + 1), as_figure(z + 1)}});
  }
  Cells cells;
  for (std::size_t record = 0; !lines.at_end(); ++record) {
    source.tick(record, lines.position());
    const WordReader before = lines;
    const std::string_view line = lines.line();
    const std::size_t count = split_cells(line, sample.separator, cells);
    if (is_remark(line) || std::ranges::none_of(cells, is_figure)) continue;
    // A single number on a line is the count that starts another block of a PTS file.
    if (cells.size() == 1 && count < 3 && !lines.at_end()) continue;
    if (count <= std::ranges::max(columns.point)) throw source.short_line(before);
    add_point(scan, cells, columns, before, source);
  }
  return only_readings(std::move(scan));
}

}  // namespace arcmend
