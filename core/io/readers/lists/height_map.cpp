#include "io/readers/lists/height_map.h"

#include <span>

#include "io/readers/lists/cells.h"
#include "io/readers/readings.h"

namespace arcmend {
namespace {

/// The row of the axis must be within this many lines and bytes from the top. Empirical.
constexpr int most_title_lines = 200;
constexpr std::size_t sample_bytes = 1'000'000;
/// If the corner does not name the axes, each step of X must be within this share of the first. It allows for
/// rounding.
constexpr double step_tolerance = 0.2;

struct AxisRow {
  WordReader line;
  char separator = blank_separator;
  std::vector<double> values;
  bool is_named = false;  ///< The corner names the axes.
  bool is_y = false;      ///< The row holds Y, and the first column X.
  std::optional<double> unit_mm;
};

bool is_gocator(std::string_view text) {
  WordReader lines(text.substr(0, sample_bytes));
  return lines.line().starts_with("Info") && lines.line().starts_with("CSV Version");
}

void read_corner(std::string_view corner, AxisRow& row) {
  std::string axes;
  for (const std::string& word : heading_words(corner)) {
    if (word == "x" || word == "y" || word == "z") axes += word;
    if (!row.unit_mm) row.unit_mm = length_unit_named(word);
  }
  row.is_named = (axes == "yx" || axes == "xy") && corner.find_first_of("\\/") != std::string_view::npos;
  row.is_y = row.is_named && axes == "xy";
}

/// Whether every step has the sign of the first, and differs from it by at most `share` of it.
bool has_steps_within(const std::vector<double>& values, double share) {
  const double first = values[1] - values[0];
  for (std::size_t k = 1; k < values.size(); ++k) {
    const double ratio = (values[k] - values[k - 1]) / first;
    const bool fits = ratio > 0 && std::abs(ratio - 1) <= share;
    if (!fits) return false;
  }
  return true;
}

std::optional<AxisRow> axis_row_at(const WordReader& line, char separator) {
  Cells cells;
  split_cells(WordReader(line).line(), separator, cells);
  if (cells.size() < 3 || number_in_cell(cells[0]) ||
      (!number_in_cell(cells[1]) && !number_in_cell(cells[2])))
    return std::nullopt;
  AxisRow row{line, separator};
  read_corner(cells[0], row);
  for (const std::string_view cell : std::span(cells).subspan(1))
    row.values.push_back(number_in_cell(cell).value_or(no_reading));
  if (row.is_named || (cells.size() >= fewest_grid_columns && has_steps_within(row.values, step_tolerance)))
    return row;
  return std::nullopt;
}

std::optional<AxisRow> find_axis_row(std::string_view text) {
  WordReader lines(text);
  for (int count = 0; count < most_title_lines && lines.position() < sample_bytes && !lines.at_end();
       ++count) {
    for (const char separator : cell_separators) {
      if (std::optional<AxisRow> row = axis_row_at(lines, separator)) return row;
    }
    lines.line();
  }
  return std::nullopt;
}

void check_axis(const AxisRow& row, const MeshSource& source) {
  if (!has_steps_within(row.values, std::numeric_limits<double>::infinity()))
    throw source.malformed(
        phrase("the X values in line {0} are not numbers in order", row.line.line_number()));
  const bool only_counts = (row.values[0] == 0 || row.values[0] == 1) && row.values[1] == row.values[0] + 1;
  if (only_counts && !row.is_named && !row.unit_mm)
    throw InputError(ProblemCode::SpacingUnknown, {source.name, std::to_string(row.values.size())});
}

/// Adds the row's own value to `places`, which must keep their direction.
void add_place(std::vector<double>& places, std::string_view cell, const WordReader& line,
               const MeshSource& source) {
  const double place = reading_in_cell(cell, line, source);
  const bool goes_on = places.size() < 2 || (place - places.back()) * (places[1] - places[0]) > 0;
  if (std::isnan(place) || !goes_on)
    throw source.malformed(phrase("the rows are out of order at line {0}", line.line_number()));
  places.push_back(place);
}

void add_row(Scan& scan, const Cells& cells, const AxisRow& axis, double place, const WordReader& line,
             const MeshSource& source) {
  if (cells.size() > axis.values.size() + 1)
    throw source.malformed(phrase("line {0} has too many cells", line.line_number()));
  source.require_room_for(scan.mesh.vertices.size() + cells.size() - 1);
  scan.unmeasured += axis.values.size() + 1 - cells.size();
  for (std::size_t k = 1; k < cells.size(); ++k) {
    const double height = reading_in_cell(cells[k], line, source);
    const double along = axis.values[k - 1];
    if (std::isnan(height)) {
      ++scan.unmeasured;
    } else {
      scan.mesh.vertices.push_back(axis.is_y ? Vec3{place, along, height} : Vec3{along, place, height});
    }
  }
}

/// Reads up to the end of the text or a line that says "End", and returns whether there was such a line.
bool read_rows(Scan& scan, WordReader& lines, const AxisRow& axis, const MeshSource& source) {
  Cells cells;
  std::vector<double> places;
  for (std::size_t record = 0; !lines.at_end(); ++record) {
    source.tick(record, lines.position());
    const WordReader line = lines;
    const std::size_t count = split_cells(lines.line(), axis.separator, cells);
    if (cells.empty() || cells[0].starts_with('#')) continue;
    if (is_word(cells[0], "end")) return true;
    if (count <= axis.values.size()) throw source.short_line(line);
    add_place(places, cells[0], line, source);
    add_row(scan, cells, axis, places.back(), line, source);
  }
  return false;
}

/// Whether another table of heights follows. Gocator's tables of intensity look the same, under their title.
bool has_another_map(WordReader lines) {
  bool is_intensity = false;
  while (!lines.at_end()) {
    const std::string_view line = lines.line();
    if (line.starts_with("End")) is_intensity = false;
    if (line.find("Intensity") != std::string_view::npos) is_intensity = true;
    if (line.starts_with("Y\\X") && !is_intensity) return true;
  }
  return false;
}

}  // namespace

bool is_height_map(std::string_view text) {
  return is_gocator(text) || find_axis_row(text.substr(0, sample_bytes)).has_value();
}

Scan read_height_map(const MeshSource& source) {
  const std::optional<AxisRow> axis = find_axis_row(source.bytes);
  if (!axis)
    throw InputError(ProblemCode::FormatNotRead, {source.name, phrase("a Gocator recording with no surface"),
                                                  phrase("points in PLY or XYZ")});
  check_axis(*axis, source);
  const bool is_recording = is_gocator(source.bytes);
  Scan scan{.unit_mm = is_recording ? 1.0 : axis->unit_mm, .faces_z = true};
  WordReader lines = axis->line;
  lines.line();
  if (!read_rows(scan, lines, *axis, source) && is_recording)
    throw source.truncated(phrase("early, at {0}", phrase("line {0}", lines.line_number())));
  if (has_another_map(lines)) scan.problems.push_back({ProblemCode::DataLeftOver, {source.name}});
  return only_readings(std::move(scan));
}

}  // namespace arcmend
