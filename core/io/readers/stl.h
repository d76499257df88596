#pragma once

#include "io/readers/mesh_source.h"
#include "io/scan.h"

namespace arcmend {

/// Whether the file's size matches its triangle count exactly. This test comes first, because many binary
/// files also begin with "solid".
bool is_whole_binary_stl(std::string_view bytes);

/// Whether the first records hold believable coordinates. This recognises a truncated or padded binary file.
bool resembles_binary_stl(std::string_view bytes);

/// Whether the text begins with "solid" and has no zero byte near its start.
bool is_ascii_stl(std::string_view text);

/// How many triangles a binary file of this size has room for.
/// \pre The size is at least that of the 84-byte header.
std::size_t triangles_in_binary_stl(std::size_t file_size);

/// Reads a binary STL file, with any triangles that follow the declared count. A triangle with a corner that
/// has no reading is dropped, and counts as one unmeasured point. Throws InputError if the file is truncated
/// or damaged.
/// \pre The bytes hold the whole 84-byte header.
Scan read_binary_stl(const MeshSource& source);

/// Reads a text STL file. Throws InputError if it is truncated or damaged.
Scan read_ascii_stl(const MeshSource& source);

/// The mesh as binary STL, which has coordinates in single precision.
std::string binary_stl(const Mesh& mesh);

}  // namespace arcmend
