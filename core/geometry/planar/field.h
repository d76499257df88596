#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "base/invariant.h"
#include "geometry/box.h"

namespace arcmend {

/// The column and row of a grid cell.
struct Cell {
  int i = 0;
  int j = 0;
  bool operator==(const Cell&) const = default;
};

constexpr Cell operator+(Cell a, Cell b) { return {a.i + b.i, a.j + b.j}; }

/// The unit vector along a step between cells.
inline Vec2 direction_of(Cell step) { return unit(Vec2{1.0 * step.i, 1.0 * step.j}); }

inline constexpr std::array<Cell, 4> side_steps{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};
inline constexpr std::array<Cell, 8> all_steps{
    {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}};

/// Square cells over a chart's (u, v), stored row by row.
struct Grid {
  Vec2 origin;  ///< The middle of cell (0, 0).
  double cell = 1;
  int columns = 0;
  int rows = 0;
  bool wraps = false;  ///< The rows are periodic, as round a shaft.

  /// The grid whose cell centres cover `box`.
  static Grid covering(const Box& box, double cell_size) {
    return {box.low, cell_size, ceil_to_int(box.size().x / cell_size) + 1,
            ceil_to_int(box.size().y / cell_size) + 1};
  }

  /// A periodic grid with the box's columns and one whole period of rows. The cell size is reduced from
  /// `cell_size` until it divides the period.
  static Grid wrapping(const Box& box, double period, double cell_size) {
    const int count = ceil_to_int(period / cell_size);
    return {{box.low.x, -period / 2},
            period / count,
            ceil_to_int(box.size().x * count / period) + 1,
            count,
            true};
  }

  /// The cells of this grid's lattice that cover `box`. They may extend beyond this grid.
  Grid window(const Box& box) const {
    const Cell low = cell_at(box.low);
    const Cell high = cell_at(box.high);
    return {centre(low), cell, high.i - low.i + 1, high.j - low.j + 1};
  }

  /// Like `window`, but with all the rows if this grid wraps.
  Grid window_round(const Box& box) const {
    const Grid part = window(box);
    return wraps ? Grid{{part.origin.x, origin.y}, cell, part.columns, rows, true} : part;
  }

  double period() const { return wraps ? rows * cell : 0; }
  std::size_t size() const { return static_cast<std::size_t>(columns) * rows; }
  double cell_area() const { return cell * cell; }
  bool contains(Cell c) const { return c.i >= 0 && c.i < columns && ((c.j >= 0 && c.j < rows) || wraps); }
  std::size_t index(Cell c) const {
    if (wraps) [[unlikely]]
      c.j = (c.j % rows + rows) % rows;
    return static_cast<std::size_t>(c.j) * columns + c.i;
  }
  Cell cell_of(std::size_t k) const { return {static_cast<int>(k % columns), static_cast<int>(k / columns)}; }
  Vec2 centre(Cell c) const { return {origin.x + cell * c.i, origin.y + cell * c.j}; }
  Vec2 centre(std::size_t k) const { return centre(cell_of(k)); }
  Vec2 in_cells(Vec2 point) const { return (1 / cell) * (point - origin); }
  Cell cell_at(Vec2 point) const {
    const Vec2 at = in_cells(point);
    return {floor_to_int(at.x + 0.5), floor_to_int(at.y + 0.5)};
  }
  Box bounds() const { return {origin, centre(Cell{columns - 1, rows - 1})}; }

  template <class Visit>
  void for_each(Visit visit) const {
    for (int j = 0; j < rows; ++j) {
      for (int i = 0; i < columns; ++i) visit(Cell{i, j});
    }
  }

  /// The first and last of the cells whose centres lie between `low` and `high`, which are in cell units.
  std::array<Cell, 2> cells_between(Vec2 low, Vec2 high) const {
    const Cell first{std::max(0, ceil_to_int(low.x)), ceil_to_int(low.y)};
    const Cell last{std::min(columns - 1, floor_to_int(high.x)), floor_to_int(high.y)};
    if (wraps) return {first, {last.i, std::min(last.j, first.j + rows - 1)}};
    return {{{first.i, std::max(0, first.j)}, {last.i, std::min(rows - 1, last.j)}}};
  }

  /// Visits the cells whose centres lie in `box`.
  template <class Visit>
  void for_each_in(const Box& box, Visit visit) const {
    const auto [first, last] = cells_between(in_cells(box.low), in_cells(box.high));
    for (int j = first.j; j <= last.j; ++j) {
      for (int i = first.i; i <= last.i; ++i) visit(Cell{i, j});
    }
  }
};

/// A value for each cell of a grid.
template <class T>
class Field {
 public:
  Field() = default;
  explicit Field(const Grid& grid, const T& value = {}) : grid_(grid), values_(grid.size(), value) {}

  const Grid& grid() const { return grid_; }
  std::size_t size() const { return values_.size(); }
  const std::vector<T>& values() const { return values_; }

  /// \pre The index or the cell is inside the grid.
  T& operator[](std::size_t k) { return values_[checked(k)]; }
  const T& operator[](std::size_t k) const { return values_[checked(k)]; }
  T& operator[](Cell c) { return values_[checked(c)]; }
  const T& operator[](Cell c) const { return values_[checked(c)]; }

  /// The value at a cell or a point, or `outside` if that is off the grid.
  T value_or(Cell c, T outside) const { return grid_.contains(c) ? (*this)[c] : outside; }

  T value_or(Vec2 point, T outside) const { return value_or(grid_.cell_at(point), outside); }

  /// A copy over `window`. Cells that this field lacks get `outside`.
  /// \pre `window` is on this field's lattice.
  Field cropped(const Grid& window, T outside) const {
    Field part(window, outside);
    const Cell shift = grid_.cell_at(window.origin);
    const int first = std::max(0, -shift.i);
    const int count = std::min(window.columns, grid_.columns - shift.i) - first;
    for (int j = 0; j < window.rows && count > 0; ++j) {
      const Cell start{first, j};
      if (grid_.contains(start + shift)) std::copy_n(&(*this)[start + shift], count, &part[start]);
    }
    return part;
  }

 private:
  std::size_t checked(std::size_t k) const {
    ARCMEND_ASSERT(k < values_.size());
    return k;
  }
  std::size_t checked(Cell c) const {
    ARCMEND_ASSERT(grid_.contains(c));
    return grid_.index(c);
  }

  Grid grid_;
  std::vector<T> values_;
};

/// The field whose value at index k is `value(k)`.
template <class T, class Value>
Field<T> make_field(const Grid& grid, Value value) {
  Field<T> field(grid);
  for (std::size_t k = 0; k < field.size(); ++k) field[k] = static_cast<T>(value(k));
  return field;
}

using Mask = Field<std::uint8_t>;

/// The height h over (u, v). It is `no_metal` off the part and in its holes.
using HeightField = Field<float>;

inline constexpr float no_metal = std::numeric_limits<float>::quiet_NaN();

inline bool is_metal(double height) { return !std::isnan(height); }

}  // namespace arcmend
