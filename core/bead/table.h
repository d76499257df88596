#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/problem.h"
#include "base/range.h"

namespace arcmend {

/// The diameters that a welding wire can have.
inline constexpr Range wire_diameters{0.5, 4};

/// One test bead.
struct TableRow {
  int line = 0;
  double current_a = 0;
  double voltage_v = 0;
  double speed_m_min = 0;
  double width = 0;
  double height = 0;
  bool measured = true;        ///< False if the row was extrapolated from others.
  double wire_feed_m_min = 0;  ///< Zero if the table has none.

  bool operator==(const TableRow&) const = default;
};

/// The test beads of one wire.
struct WireTable {
  std::string name;  ///< Material, diameter, transfer and polarity, as far as the file gives them.
  std::vector<TableRow> rows;
  std::optional<double> diameter;
  bool is_one_setting = false;  ///< The rows were made from one bead, and span its qualified range.
  bool has_currents = true;     ///< Otherwise they were estimated from the wire feed.
};

/// A calibration table, with its rows grouped by wire.
struct BeadTable {
  Figure name;                    ///< For messages.
  std::vector<WireTable> wires;   ///< At least one, each with two or more currents at each of its speeds.
  std::vector<Problem> problems;  ///< The rows that were left out, and why.
};

/// Reads a calibration table from CSV, as a spreadsheet saves it. `name` is for messages. Throws InputError,
/// saying what is missing, if no wire in it can be fitted.
BeadTable parse_bead_table(std::string_view bytes, const Figure& name);

/// ER70S-6 of 0.9 mm under 80% Ar and 20% CO2, from the IMA+ programme at the Universidad de Chile.
const BeadTable& built_in_table();

/// The names of the table's wires, separated by semicolons, for messages.
Figure wire_names(const BeadTable& table);

/// The wire with this name, or else the only wire whose name contains it. An empty name gives the first wire.
/// Throws InputError if no wire matches, or several do.
const WireTable& wire_named(const BeadTable& table, std::string_view name);

}  // namespace arcmend
