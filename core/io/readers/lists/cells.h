#pragma once

#include <array>
#include <optional>
#include <vector>

#include "io/readers/mesh_source.h"

namespace arcmend {

/// The cells of one line of a point list or a height map. They point into its text.
using Cells = std::vector<std::string_view>;

/// As a separator, this stands for any run of spaces and tabs.
inline constexpr char blank_separator = ' ';

/// In the order in which they are tried. The comma is last, so it is a decimal mark whenever another
/// character separates the cells.
inline constexpr std::array<char, 5> cell_separators{';', '|', '\t', blank_separator, ','};

/// A table with this many columns and no heading is a grid of heights, and not a list of points. Empirical.
inline constexpr std::size_t fewest_grid_columns = 20;

/// Splits a line into `cells`, without their quotes, and drops the empty ones at its end. Returns how many
/// there were before those were dropped.
std::size_t split_cells(std::string_view line, char separator, Cells& cells);

/// Parses a number. Thousands may be parted by spaces or apostrophes, or as in 1,234.5 and 1.234,5, in which
/// the last mark is the decimal mark.
std::optional<double> number_in_cell(std::string_view cell);

/// Whether a cell says that there is no reading: it is empty, or has a word such as NaN or N/A.
bool lacks_reading(std::string_view cell);

/// The number in a cell of the line that `line` is at, or NaN if it lacks a reading. Throws InputError for
/// anything else.
double reading_in_cell(std::string_view cell, const WordReader& line, const MeshSource& source);

/// The words and numbers of a heading in any encoding, in lower case: "//ActualX1 (µm)" gives actual, x, 1
/// and um.
std::vector<std::string> heading_words(std::string_view heading);

/// The millimetres in the unit that one of `heading_words` names, if it names one.
std::optional<double> length_unit_named(std::string_view word);

}  // namespace arcmend
