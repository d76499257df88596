#include "io/measured_points.h"

#include <algorithm>

#include "base/numbers.h"
#include "base/problem.h"
#include "io/spreadsheet.h"
#include "io/text.h"

namespace arcmend {
namespace {

struct Layout {
  std::vector<SheetRow> rows;  // After any heading.
  std::size_t x = 0;
  std::size_t y = 1;
  std::size_t columns = 3;
};

std::string letters_of(const std::string& cell) {
  std::string word = folded(cell);
  std::erase_if(word, [](char c) { return c < 'a' || c > 'z'; });
  return word;
}

/// "X", "x_mm" and "X (mm)" all name X.
std::size_t column_of(std::string_view axis, const SheetRow& row) {
  const auto names_it = [&](const std::string& cell) {
    return letters_of(cell) == axis || letters_of(cell) == std::string(axis) + "mm";
  };
  return static_cast<std::size_t>(std::ranges::find_if(row.cells, names_it) - row.cells.begin());
}

bool is_row_of_units(const SheetRow& row) {
  const auto is_millimetres = [](const std::string& cell) { return letters_of(cell) == "mm"; };
  const auto has_digit = [](const std::string& cell) {
    return cell.find_first_of("0123456789") != std::string::npos;
  };
  return std::ranges::count_if(row.cells, is_millimetres) >= 2 && std::ranges::none_of(row.cells, has_digit);
}

std::optional<Layout> layout_of(std::vector<SheetRow> rows, bool may_lack_heading) {
  std::erase_if(rows, [](const SheetRow& row) {
    return row.cells[0].starts_with('#') || folded(row.cells[0]).starts_with("sep=") || is_row_of_units(row);
  });
  for (auto row = rows.begin(); row != rows.end(); ++row) {
    const std::size_t x = column_of("x", *row);
    const std::size_t y = column_of("y", *row);
    if (std::max(x, y) < row->cells.size()) return Layout{{row + 1, rows.end()}, x, y, row->cells.size()};
  }
  const auto is_point = [](const SheetRow& row) {
    return row.cells.size() >= 2 && row.cells.size() <= 3 && parse_number(row.cells[0]) &&
           parse_number(row.cells[1]);
  };
  return may_lack_heading && !rows.empty() && is_point(rows[0]) ? std::optional(Layout{rows}) : std::nullopt;
}

std::vector<Vec2> points_of(const Layout& layout, const std::string& name) {
  std::vector<Vec2> points;
  for (const SheetRow& row : layout.rows) {
    const auto number = [&](std::size_t k) {
      return k < row.cells.size() ? parse_number(row.cells[k]) : std::nullopt;
    };
    const std::optional<double> x = number(layout.x);
    const std::optional<double> y = number(layout.y);
    if (row.cells.size() > layout.columns)
      throw InputError(ProblemCode::PointsUnusable, {name, phrase("line {0} has too many cells", row.line)});
    if (!x || !y)
      throw InputError(ProblemCode::PointsUnusable,
                       {name, phrase("line {0} lacks a number for X or Y", row.line)});
    points.push_back({*x, *y});
  }
  if (points.empty())
    throw InputError(ProblemCode::PointsUnusable, {name, phrase("it has no rows of figures")});
  return points;
}

}  // namespace

std::vector<Vec2> parse_measured_points(std::string_view bytes, const std::string& name) {
  const std::string text = decode_text(bytes);
  for (const bool may_lack_heading : {false, true}) {
    for (const char separator : {'\t', ';', ','}) {
      if (const std::optional<Layout> layout = layout_of(sheet_rows(text, separator), may_lack_heading))
        return points_of(*layout, name);
    }
  }
  throw InputError(ProblemCode::PointsUnusable, {name, phrase("it has no columns headed X and Y")});
}

}  // namespace arcmend
