#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bead/table_heading.h"
#include "io/spreadsheet.h"

namespace arcmend {

struct TableColumn {
  std::size_t index = 0;
  std::optional<double> factor;  ///< To A, V, m/min or mm. Nothing if the table states no unit.
};

/// Where a quantity is in a table. It has a value, readings or both, unless it has rivals.
struct QuantityColumns {
  std::optional<TableColumn> value;   ///< Its only column, or the mean of its readings.
  std::vector<TableColumn> readings;  ///< Repeated measurements of one bead.
  std::vector<std::string> rivals;    ///< The headings, if it is not clear which of them to use.
};

/// A table's heading, and the rows under it.
struct TableLayout {
  std::map<Quantity, QuantityColumns> columns;  ///< Empty if no heading was found.
  std::size_t heading_cells = 0;
  std::vector<SheetRow> rows;
};

/// Finds the row near the top that names the most quantities, and chooses the columns of each. Subheadings or
/// units may be in the row under it.
TableLayout layout_of_table(const std::vector<SheetRow>& rows);

/// The cell in that column, or nothing if the row ends before it.
std::string_view cell_at(const SheetRow& row, std::size_t index);

bool has_digits(std::string_view cell);

}  // namespace arcmend
