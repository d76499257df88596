#include "bead/table.h"

#include <algorithm>
#include <array>
#include <map>

#include "base/numbers.h"
#include "bead/table_heading.h"
#include "io/spreadsheet.h"
#include "io/text.h"

namespace arcmend {
namespace {

/// The heading must be within this many rows from the top. Empirical.
constexpr std::size_t most_title_rows = 60;
/// No arc weld travels faster. Many larger values in a column with no unit mean that it is not in m/min.
constexpr double fastest_speed_m_min = 3;
/// If a table has several wires, one with fewer rows than this is probably a misspelt name.
constexpr std::size_t fewest_rows_of_a_wire = 3;

struct Column {
  std::size_t index;
  std::optional<double> factor;
};

struct Sheet {
  std::map<Quantity, Column> columns;
  std::vector<Quantity> repeated;
  SheetRow heading;
  std::vector<SheetRow> rows;
};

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

struct BadRow : std::exception {
  explicit BadRow(Phrase why) : reason(std::move(why)) {}
  Phrase reason;
};

Sheet sheet_headed_by(const SheetRow& heading) {
  Sheet sheet{.heading = heading};
  for (std::size_t k = 0; k < heading.cells.size(); ++k) {
    const auto quantity = quantity_of(heading.cells[k]);
    if (quantity &&
        !sheet.columns.emplace(*quantity, Column{k, unit_factor(heading.cells[k], *quantity)}).second) {
      sheet.repeated.push_back(*quantity);
    }
  }
  return sheet;
}

/// Tries each separator and each possible heading row, and takes the pair that names the most columns.
Sheet best_sheet(std::string_view text) {
  Sheet best;
  for (const char separator : {';', '\t', ',', '|'}) {
    const std::vector<SheetRow> rows = sheet_rows(text, separator);
    for (std::size_t k = 0; k < std::min(rows.size(), most_title_rows); ++k) {
      Sheet sheet = sheet_headed_by(rows[k]);
      if (sheet.columns.size() <= best.columns.size()) continue;
      sheet.rows.assign(rows.begin() + static_cast<std::ptrdiff_t>(k) + 1, rows.end());
      best = std::move(sheet);
    }
  }
  return best;
}

std::string_view cell_of(const Sheet& sheet, const SheetRow& row, Quantity quantity) {
  const auto column = sheet.columns.find(quantity);
  if (column == sheet.columns.end() || column->second.index >= row.cells.size()) return {};
  return row.cells[column->second.index];
}

bool has_digits(std::string_view cell) { return cell.find_first_of("0123456789") != std::string_view::npos; }

void take_units_row(Sheet& sheet) {
  if (sheet.rows.empty() || std::ranges::any_of(sheet.rows.front().cells, has_digits)) return;
  for (auto& [quantity, column] : sheet.columns) {
    if (!column.factor) column.factor = unit_factor(cell_of(sheet, sheet.rows.front(), quantity), quantity);
  }
}

/// A cell's value in A, V, m/min or mm. The cell may name its own unit, as in "7,2 mm".
std::optional<double> figure_of(const Sheet& sheet, const SheetRow& row, Quantity quantity) {
  std::string cell(cell_of(sheet, row, quantity));
  if (cell.starts_with('\'')) cell.erase(0, 1);  // Spreadsheets mark a number stored as text in this way.
  const std::size_t digits_end = cell.find_last_of("0123456789") + 1;
  const std::string_view unit = trimmed(std::string_view(cell).substr(digits_end));
  const auto value = parse_number(cell.substr(0, digits_end));
  if (!value) return std::nullopt;
  if (unit.empty() || unit == ".") return *value * sheet.columns.at(quantity).factor.value_or(1);
  const auto factor = unit_factor(unit, quantity);
  return factor ? std::optional(*value * *factor) : std::nullopt;
}

std::vector<Figure> faults_of(const Sheet& sheet) {
  if (sheet.columns.size() < 2) return {phrase("no heading row was found")};
  std::vector<Figure> faults;
  for (const Needed& figure : needed) {
    if (!sheet.columns.contains(figure.quantity))
      faults.emplace_back(phrase("it has no {0} column", word_for(figure.quantity)));
    if (std::ranges::count(sheet.repeated, figure.quantity) > 0) {
      faults.emplace_back(phrase("it has more than one {0} column", word_for(figure.quantity)));
    }
  }
  if (!sheet.columns.contains(Quantity::Current) && sheet.columns.contains(Quantity::WireFeed)) {
    faults.emplace_back(phrase("wire feed cannot stand in for current"));
  }
  const auto speed = sheet.columns.find(Quantity::Speed);
  const auto too_fast = std::ranges::count_if(sheet.rows, [&](const SheetRow& row) {
    return figure_of(sheet, row, Quantity::Speed).value_or(0) > fastest_speed_m_min;
  });
  if (speed != sheet.columns.end() && !speed->second.factor && 4 * too_fast > std::ssize(sheet.rows)) {
    faults.emplace_back(
        phrase("its travel speed has no unit and cannot be m/min (put the unit in the heading)"));
  }
  return faults;
}

TableRow read_row(const Sheet& sheet, const SheetRow& cells) {
  if (cells.cells.size() > sheet.heading.cells.size() && parse_number(cells.cells.back())) {
    throw BadRow(phrase(
        "it has more figures than there are headings (with decimal commas, part cells by semicolons)"));
  }
  TableRow row{.line = cells.line};
  for (const Needed& figure : needed) {
    const Phrase name = word_for(figure.quantity);
    const std::string cell(cell_of(sheet, cells, figure.quantity));
    const auto value = figure_of(sheet, cells, figure.quantity);
    if (cell.empty()) throw BadRow(phrase("its {0} is missing", name));
    if (!value) throw BadRow(phrase("its {0}, \"{1}\", is not a number", name, cell));
    if (*value < figure.least || *value > figure.greatest)
      throw BadRow(phrase("its {0}, \"{1}\", is impossible", name, cell));
    row.*figure.member = rounded(*value, 6);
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
  std::string diameter;

  void update(const Sheet& sheet, const SheetRow& row) {
    if (const auto cell = cell_of(sheet, row, Quantity::Wire); !cell.empty()) material = cell;
    if (const auto size = figure_of(sheet, row, Quantity::Diameter)) diameter = brief(*size, 2) + " mm";
  }
  std::string text() const { return std::string(trimmed(material + " " + diameter)); }
};

void leave_out(BeadTable& table, int line, const Figure& why) {
  table.problems.push_back({ProblemCode::TableRowIgnored, {static_cast<double>(line), why}});
}

void read_rows(const Sheet& sheet, BeadTable& table) {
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
      if (wire == table.wires.end()) wire = table.wires.insert(wire, {name.text(), {}});
      wire->rows.push_back(row);
    } catch (const BadRow& fault) {
      leave_out(table, cells.line, fault.reason);
    }
  }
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

}  // namespace

BeadTable parse_bead_table(std::string_view bytes, const Figure& name) {
  const auto unusable = [&](const Figure& why) {
    return InputError(ProblemCode::TableUnusable, {name, why});
  };
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw unusable(phrase("it is a workbook (save its sheet as CSV)"));
  }
  Sheet sheet = best_sheet(decode_text(bytes));
  take_units_row(sheet);
  if (const auto faults = faults_of(sheet); !faults.empty()) throw unusable(semicolon_list(faults));
  BeadTable table{.name = name};
  read_rows(sheet, table);
  drop_rows_that_fit_no_line(table);
  // Rows that cannot be read are listed first, because they are the reason that other rows are left alone at
  // their speed. So the list is sorted by line only if the table is usable.
  if (!table.wires.empty()) {
    std::ranges::stable_sort(table.problems, {},
                             [](const Problem& p) { return std::get<double>(p.figures[0]); });
    return table;
  }
  if (table.problems.empty()) throw unusable(phrase("it has no rows of figures"));
  const std::vector<Figure>& first = table.problems.front().figures;
  throw unusable(phrase("no row is usable; on line {0}, {1}", first[0], first[1]));
}

const BeadTable& built_in_table() {
  static const BeadTable table = [] {
    BeadTable built_in = parse_bead_table(
#include "built_in_table.inc"
        , "built-in");
    built_in.wires.front().name = "ER70S-6 0.9 mm";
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
