#include "bead/table.h"

#include <algorithm>
#include <array>
#include <limits>
#include <map>
#include <numeric>
#include <variant>

#include "base/numbers.h"
#include "bead/arc_mode.h"
#include "bead/table_columns.h"
#include "bead/wire_feed.h"
#include "io/spreadsheet.h"
#include "io/text.h"
#include "io/xlsx.h"

namespace arcmend {
namespace {

/// No arc weld travels faster. Many larger values in a column with no unit mean that it is not in m/min.
constexpr double fastest_speed_m_min = 3;
/// If a table has several wires, one with fewer rows than this is probably a misspelt name.
constexpr std::size_t fewest_rows_of_a_wire = 3;

/// The greatest of a bead's readings is at most this many times the least. More is a slip of the pen.
/// Empirical.
constexpr double widest_reading_ratio = 2;
/// A mean may lie outside its readings by this share of itself, because it was rounded.
constexpr double mean_rounding = 0.05;
/// A sheet whose heading names this many quantities was meant as a bead table.
constexpr std::size_t fewest_columns_of_a_table = 4;
/// How many headings or sheets a message lists.
constexpr std::size_t most_names_listed = 8;

/// A value that every row must have, and its possible range in any arc weld.
struct Needed {
  Quantity quantity;
  double TableRow::* member;
  double least;
  double greatest;
};

constexpr std::array<Needed, 5> needed{{
    {Quantity::Current, &TableRow::current_a, 10, 1500},
    {Quantity::Voltage, &TableRow::voltage_v, 5, 80},
    {Quantity::Speed, &TableRow::speed_m_min, 0.02, fastest_speed_m_min},
    {Quantity::Width, &TableRow::width, 0.2, 60},
    {Quantity::Height, &TableRow::height, 0.1, 20},
}};

/// It is needed if the table has no currents.
constexpr Needed needed_feed{Quantity::WireFeed, &TableRow::wire_feed_m_min, 0.3, 40};

struct BadRow : std::exception {
  explicit BadRow(Phrase why) : reason(std::move(why)) {}
  Phrase reason;
};

/// Tries each separator, and takes the one whose heading names the most quantities.
TableLayout best_layout(std::string_view text) {
  TableLayout best;
  for (const char separator : {';', '\t', ',', '|'}) {
    TableLayout layout = layout_of_table(sheet_rows(text, separator));
    if (layout.columns.size() > best.columns.size()) best = std::move(layout);
  }
  return best;
}

/// The column that stands for a quantity in a row: its own, or else its first reading that is filled in.
std::optional<TableColumn> column_of(const TableLayout& sheet, const SheetRow& row, Quantity quantity) {
  const auto found = sheet.columns.find(quantity);
  if (found == sheet.columns.end()) return std::nullopt;
  const QuantityColumns& columns = found->second;
  if (columns.value && has_digits(cell_at(row, columns.value->index))) return columns.value;
  const auto reading = std::ranges::find_if(
      columns.readings, [&](const TableColumn& column) { return has_digits(cell_at(row, column.index)); });
  return reading != columns.readings.end() ? *reading : columns.value;
}

std::string_view cell_of(const TableLayout& sheet, const SheetRow& row, Quantity quantity) {
  const std::optional<TableColumn> column = column_of(sheet, row, quantity);
  return column ? cell_at(row, column->index) : std::string_view();
}

std::optional<double> figure_of(const TableLayout& sheet, const SheetRow& row, Quantity quantity) {
  const std::optional<TableColumn> column = column_of(sheet, row, quantity);
  return column ? value_of_cell(cell_at(row, column->index), quantity, column->factor.value_or(1))
                : std::nullopt;
}

/// Throws BadRow unless the cell holds a possible value.
double checked_value(const SheetRow& row, const TableColumn& column, const Needed& figure) {
  const Phrase name = word_for(figure.quantity);
  const std::string cell(cell_at(row, column.index));
  if (cell.empty()) throw BadRow(phrase("its {0} is missing", name));
  if (cell.starts_with('='))
    throw BadRow(phrase(
        "its {0}, \"{1}\", is a formula with no saved value (calculate the workbook and save it again)", name,
        cell));
  const auto value = value_of_cell(cell, figure.quantity, column.factor.value_or(1));
  if (!value) throw BadRow(phrase("its {0}, \"{1}\", is not a number", name, cell));
  if (*value < figure.least || *value > figure.greatest)
    throw BadRow(phrase("its {0}, \"{1}\", is impossible", name, cell));
  return *value;
}

/// A row's value from its own column, or else the mean of its readings. Throws BadRow if they disagree.
double needed_value(const SheetRow& row, const QuantityColumns& columns, const Needed& figure) {
  const Phrase name = word_for(figure.quantity);
  std::vector<double> readings;
  for (const TableColumn& column : columns.readings) {
    if (has_digits(cell_at(row, column.index))) readings.push_back(checked_value(row, column, figure));
  }
  if (readings.empty()) {
    if (!columns.value) throw BadRow(phrase("its {0} is missing", name));
    return checked_value(row, *columns.value, figure);
  }
  const auto [least, greatest] = std::ranges::minmax(readings);
  if (greatest > widest_reading_ratio * least)
    throw BadRow(phrase("its readings of {0} are too far apart to be of one bead", name));
  const std::string cell(columns.value ? cell_at(row, columns.value->index) : std::string_view());
  if (!columns.value || cell.empty() || cell.starts_with('='))
    return std::accumulate(readings.begin(), readings.end(), 0.0) / static_cast<double>(readings.size());
  const double mean = checked_value(row, *columns.value, figure);
  if (readings.size() > 1 && std::abs(mean - std::clamp(mean, least, greatest)) > mean_rounding * mean)
    throw BadRow(phrase("its mean {0}, \"{1}\", lies outside its readings", name, cell));
  return mean;
}

std::string quoted_list(const std::vector<std::string>& names) {
  std::vector<std::string> first = names;
  first.resize(std::min(names.size(), most_names_listed));
  return "\"" + joined(first, "\", \"") + (first.size() < names.size() ? "\"..." : "\"");
}

bool feed_stands_in(const TableLayout& sheet) {
  return !sheet.columns.contains(Quantity::Current) && sheet.columns.contains(Quantity::WireFeed);
}

std::vector<Figure> faults_of(const TableLayout& sheet) {
  if (sheet.columns.size() < 2) return {phrase("no heading row was found")};
  std::vector<Figure> faults;
  for (const Needed& figure : needed) {
    const auto found = sheet.columns.find(figure.quantity);
    if (figure.quantity == Quantity::Current && feed_stands_in(sheet)) continue;
    if (found == sheet.columns.end()) {
      faults.emplace_back(phrase("it has no {0} column", word_for(figure.quantity)));
    } else if (!found->second.rivals.empty()) {
      faults.emplace_back(phrase("it has more than one {0} column ({1}), so rename or delete the wrong ones",
                                 word_for(figure.quantity), quoted_list(found->second.rivals)));
    }
  }

  const auto speed = sheet.columns.find(Quantity::Speed);
  const auto too_fast = std::ranges::count_if(sheet.rows, [&](const SheetRow& row) {
    return figure_of(sheet, row, Quantity::Speed).value_or(0) > fastest_speed_m_min;
  });
  if (speed != sheet.columns.end() && !speed->second.value.value_or(TableColumn{}).factor &&
      4 * too_fast > std::ssize(sheet.rows)) {
    faults.emplace_back(
        phrase("its travel speed has no unit and cannot be m/min (put the unit in the heading)"));
  }
  return faults;
}

TableRow read_row(const TableLayout& sheet, const SheetRow& cells) {
  if (cells.cells.size() > sheet.heading_cells && parse_number(cells.cells.back())) {
    throw BadRow(phrase(
        "it has more figures than there are headings (with decimal commas, part cells by semicolons)"));
  }
  TableRow row{.line = cells.line};
  for (const Needed& figure : needed) {
    const Needed& given =
        figure.quantity == Quantity::Current && feed_stands_in(sheet) ? needed_feed : figure;
    row.*given.member = rounded(needed_value(cells, sheet.columns.at(given.quantity), given), 6);
  }
  if (sheet.columns.contains(Quantity::WireFeed))
    row.wire_feed_m_min = figure_of(sheet, cells, Quantity::WireFeed).value_or(0);
  constexpr std::array<std::string_view, 7> noes{"no", "nao", "n", "0", "false", "falso", "f"};
  row.measured = std::ranges::count(noes, folded(cell_of(sheet, cells, Quantity::Measured))) == 0;
  return row;
}

/// Material and diameter. A merged cell is saved as empty below its first row, so empty means "as above".
struct WireName {
  std::string material;
  std::optional<double> diameter;
  ArcMode mode;

  void update(const TableLayout& sheet, const SheetRow& row) {
    if (const auto cell = cell_of(sheet, row, Quantity::Wire); !cell.empty()) material = cell;
    if (const auto size = figure_of(sheet, row, Quantity::Diameter); size && wire_diameters.holds(*size))
      diameter = size;
    if (const auto cell = cell_of(sheet, row, Quantity::Transfer); !cell.empty())
      mode.transfer = arc_mode_in(cell).transfer;
    if (const auto cell = cell_of(sheet, row, Quantity::Polarity); !cell.empty())
      mode.polarity = arc_mode_in(cell).polarity;
  }
  /// Beads of another transfer or polarity have other sizes, so they count as another wire.
  std::string text() const {
    std::string name = material;
    if (diameter) name += " " + brief(*diameter, 2) + " mm";
    if (mode.transfer) name.append(" ").append(name_of(*mode.transfer));
    if (mode.polarity) name.append(" ").append(name_of(*mode.polarity));
    return std::string(trimmed(name));
  }
};

void leave_out(BeadTable& table, int line, const Figure& why) {
  table.problems.push_back({ProblemCode::TableRowIgnored, {static_cast<double>(line), why}});
}

void read_rows(const TableLayout& sheet, BeadTable& table) {
  WireName name;
  for (const SheetRow& cells : sheet.rows) {
    const auto numbers = std::ranges::count_if(
        needed, [&](const Needed& figure) { return has_digits(cell_of(sheet, cells, figure.quantity)); });
    if (numbers < 2) continue;  // A remark, or the headings again.
    name.update(sheet, cells);
    try {
      const TableRow row = read_row(sheet, cells);
      auto wire = std::ranges::find(table.wires, folded(name.text()),
                                    [](const WireTable& w) { return folded(w.name); });
      if (wire == table.wires.end()) wire = table.wires.insert(wire, {name.text(), {}, name.diameter});
      wire->rows.push_back(row);
    } catch (const BadRow& fault) {
      leave_out(table, cells.line, fault.reason);
    }
  }
}

/// Gives each row the current that melts its feed. If the diameter is not given, the beads show it.
void estimate_currents(WireTable& wire) {
  std::vector<double> diameters;
  for (const TableRow& row : wire.rows) {
    const double laid_mm3_min = 2 * row.width * row.height / 3 * 1000 * row.speed_m_min;
    diameters.push_back(
        std::sqrt(laid_mm3_min * 100 / usual_efficiency_pct / fed_mm3_min(row.wire_feed_m_min, 1)));
  }
  const double diameter = wire.diameter.value_or(nearest_wire_size(median_of(diameters)));
  for (TableRow& row : wire.rows)
    row.current_a = std::round(estimated_current_a(row.wire_feed_m_min, diameter));
  wire.has_currents = false;
}

void drop_rows_that_fit_no_line(BeadTable& table) {
  for (WireTable& wire : table.wires) {
    const std::vector<TableRow> all = wire.rows;
    std::erase_if(wire.rows, [&](const TableRow& row) {
      if (table.wires.size() > 1 && all.size() < fewest_rows_of_a_wire) {
        leave_out(table, row.line, phrase("its wire, {0}, has too few rows, and may be misnamed", wire.name));
        return true;
      }
      const bool alone = std::ranges::none_of(all, [&](const TableRow& other) {
        return other.speed_m_min == row.speed_m_min && other.current_a != row.current_a;
      });
      if (alone) leave_out(table, row.line, phrase("no other current was tried at its speed"));
      return alone;
    });
  }
  std::erase_if(table.wires, [](const WireTable& wire) { return wire.rows.empty(); });
}

/// A wire's name, normalised for matching: case, accents, spaces, hyphens and the decimal mark are ignored.
std::string match_key(std::string_view name) {
  std::string key = folded(name);
  std::ranges::replace(key, ',', '.');
  std::erase_if(key, [](char c) { return c == ' ' || c == '-'; });
  return key;
}

/// The table on a sheet, or the reason that it has none.
std::variant<BeadTable, Figure> table_on(const TableLayout& sheet, const Figure& name) {
  if (const auto faults = faults_of(sheet); !faults.empty()) return semicolon_list(faults);
  BeadTable table{.name = name};
  read_rows(sheet, table);
  if (feed_stands_in(sheet)) std::ranges::for_each(table.wires, estimate_currents);
  drop_rows_that_fit_no_line(table);
  // Rows that cannot be read are listed first, because they are the reason that other rows are left alone at
  // their speed. So the list is sorted by line only if the table is usable.
  if (!table.wires.empty()) {
    std::ranges::stable_sort(table.problems, {},
                             [](const Problem& p) { return std::get<double>(p.figures[0]); });
    return table;
  }
  if (table.problems.empty()) return Figure(phrase("it has no rows of figures"));
  const std::vector<Figure>& first = table.problems.front().figures;
  return Figure(phrase("no row is usable; on line {0}, {1}", first[0], first[1]));
}

/// The first usable table. If there is none, the refusal is about the sheet that names the most quantities.
BeadTable table_in_workbook(const std::vector<Worksheet>& worksheets, const Figure& name) {
  std::optional<BeadTable> table;
  std::string used;
  std::vector<std::string> with_tables;
  std::optional<Figure> refusal;
  std::size_t most_columns = 0;
  for (const Worksheet& worksheet : worksheets) {
    TableLayout sheet = layout_of_table(worksheet.rows);
    // A decimal comma cannot split a workbook's cell, so a figure beyond the headings does no harm.
    sheet.heading_cells = std::numeric_limits<std::size_t>::max();
    if (sheet.columns.size() >= fewest_columns_of_a_table) with_tables.push_back(worksheet.name);
    if (table) continue;
    auto outcome = table_on(sheet, name);
    if (auto* found = std::get_if<BeadTable>(&outcome)) {
      table = std::move(*found);
      used = worksheet.name;
    } else if (!refusal || sheet.columns.size() > most_columns) {
      refusal = phrase("on the sheet \"{0}\", {1}", worksheet.name, std::get<Figure>(outcome));
      most_columns = sheet.columns.size();
    }
  }
  if (!table) throw InputError(ProblemCode::TableUnusable, {name, refusal.value_or(Figure{})});
  if (with_tables.size() > 1)
    table->problems.push_back(
        {ProblemCode::TableSheetAssumed, {quoted_list(with_tables), quoted_list({used})}});
  return std::move(*table);
}

}  // namespace

BeadTable parse_bead_table(std::string_view bytes, const Figure& name) {
  if (is_workbook(bytes)) return table_in_workbook(parse_xlsx(bytes, name), name);
  auto outcome = table_on(best_layout(decode_text(bytes)), name);
  if (const auto* why = std::get_if<Figure>(&outcome))
    throw InputError(ProblemCode::TableUnusable, {name, *why});
  return std::get<BeadTable>(std::move(outcome));
}

const BeadTable& built_in_table() {
  static const BeadTable table = [] {
    BeadTable built_in = parse_bead_table(
#include "built_in_table.inc"
        , "built-in");
    built_in.wires.front().name = "ER70S-6 0.9 mm";
    built_in.wires.front().diameter = 0.9;
    return built_in;
  }();
  return table;
}

Figure wire_names(const BeadTable& table) {
  std::vector<Figure> names;
  names.reserve(table.wires.size());
  for (const WireTable& wire : table.wires)
    names.push_back(wire.name.empty() ? Figure(phrase("one without a name")) : Figure(wire.name));
  return semicolon_list(names);
}

const WireTable& wire_named(const BeadTable& table, std::string_view name) {
  if (name.empty()) return table.wires.front();
  std::vector<const WireTable*> matches;

  for (const WireTable& wire : table.wires) {
    if (match_key(wire.name) == match_key(name)) return wire;
    if (match_key(wire.name).find(match_key(name)) != std::string::npos) matches.push_back(&wire);
  }
  if (matches.size() != 1) throw InputError(ProblemCode::TableWireUnclear, {table.name, wire_names(table)});
  return *matches.front();
}

}  // namespace arcmend
