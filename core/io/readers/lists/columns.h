#pragma once

#include "io/readers/lists/cells.h"

namespace arcmend {

/// The columns of x, y and z, from 0.
using ColumnTriple = std::array<std::size_t, 3>;

/// The first lines of a point list.
struct ListSample {
  char separator = blank_separator;
  std::vector<std::string_view> titles;  ///< The lines above the points that are not empty.
  std::vector<Cells> rows;
  std::size_t width = 0;  ///< The most cells in a row.
};

/// Where a point list has its points.
struct ListColumns {
  ColumnTriple point{0, 1, 2};
  std::optional<ColumnTriple> normal;
  std::optional<double> unit_mm;
  Vec3 scale{1, 1, 1};       ///< Converts each coordinate to that unit, if the columns have different units.
  std::size_t headings = 0;  ///< How many columns have a heading.
  std::optional<ProblemCode> doubt;  ///< A warning, whose figures are the file's name and the three columns.
};

/// The columns that a heading names, if one names x, y and z. Measured values are preferred to nominal ones.
/// Throws InputError if two columns have the same claim to a coordinate.
std::optional<ListColumns> columns_by_heading(const ListSample& sample, const MeshSource& source);

/// The columns of a list with no heading: the first three, after any names, counters or normals. Throws
/// InputError if the list holds two versions of each point.
ListColumns columns_by_values(const ListSample& sample, const MeshSource& source);

}  // namespace arcmend
