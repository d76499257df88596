#include "io/spreadsheet.h"

#include "io/text.h"

namespace arcmend {
namespace {

class SheetReader {
 public:
  SheetReader(std::string_view text, char separator) : lines_(text), separator_(separator) {}

  bool at_end() const { return lines_.at_end(); }

  SheetRow row() {
    next_line();
    SheetRow result{line_number_, {cell()}};
    while (!rest_.empty()) {
      rest_.remove_prefix(1);
      result.cells.push_back(cell());
    }
    while (!result.cells.empty() && result.cells.back().empty()) result.cells.pop_back();
    return result;
  }

 private:
  void next_line() {
    rest_ = lines_.line();
    ++line_number_;
  }

  std::string_view take_until(char stop) {
    const std::string_view taken = rest_.substr(0, rest_.find(stop));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string quoted() {
    std::string text;
    rest_.remove_prefix(1);
    while (true) {
      text += take_until('"');
      if (rest_.starts_with("\"\"")) {
        text += '"';
        rest_.remove_prefix(2);
      } else if (rest_.empty() && !at_end()) {
        text += ' ';
        next_line();
      } else {
        if (!rest_.empty()) rest_.remove_prefix(1);
        return text;
      }
    }
  }

  std::string cell() {
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    std::string text = rest_.starts_with('"') ? quoted() : std::string();
    text += take_until(separator_);
    return std::string(trimmed(text));
  }

  WordReader lines_;
  char separator_;
  std::string_view rest_;
  int line_number_ = 0;
};

}  // namespace

std::vector<SheetRow> sheet_rows(std::string_view text, char separator) {
  std::vector<SheetRow> rows;
  for (SheetReader reader(text, separator); !reader.at_end();) {
    if (SheetRow row = reader.row(); !row.cells.empty()) rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace arcmend
