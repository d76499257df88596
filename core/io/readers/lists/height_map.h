#pragma once

#include "io/readers/mesh_source.h"
#include "io/scan.h"

namespace arcmend {

/// Whether the text is a Gocator recording, or a table whose first row holds the values of an axis.
bool is_height_map(std::string_view text);

/// Reads a table of heights, with X in its first row and Y in its first column. A corner such as "X\Y" swaps
/// them, and may name their unit. An empty cell has no reading. Of several tables, the first is read, with a
/// warning. Throws InputError for a truncated or damaged file, and if the axes only number the rows and
/// columns.
Scan read_height_map(const MeshSource& source);

}  // namespace arcmend
