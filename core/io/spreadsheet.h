#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace arcmend {

struct SheetRow {
  int line = 0;  ///< Where the row begins in the file, from 1.
  std::vector<std::string> cells;
};

/// Splits decoded CSV text into rows. It accepts quoted cells and any line ending. Cells are trimmed. Empty
/// rows, and empty cells at the end of a row, are dropped.
std::vector<SheetRow> sheet_rows(std::string_view text, char separator);

}  // namespace arcmend
