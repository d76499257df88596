#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/problem.h"
#include "io/spreadsheet.h"

namespace arcmend {

struct Worksheet {
  std::string name;
  std::vector<SheetRow> rows;  ///< As `sheet_rows` gives them. A row's line is its number on the sheet.
};

/// Whether the bytes begin as a workbook of any format does, rather than as text.
bool is_workbook(std::string_view bytes);

/// The visible worksheets of an xlsx workbook, in the order of their tabs; there is at least one. A formula
/// gives its saved value or, if it has none, its own text after "=". `name` is for messages. Throws
/// InputError if the workbook is damaged, encrypted, too large or in another format.
std::vector<Worksheet> parse_xlsx(std::string_view bytes, const Figure& name);

}  // namespace arcmend
