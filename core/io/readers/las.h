#pragma once

#include "io/readers/mesh_source.h"
#include "io/scan.h"

namespace arcmend {

/// Whether the bytes begin with the signature of LAS, which LAZ shares.
bool is_las(std::string_view bytes);

/// The number of points that the header declares. Throws InputError if the header is truncated, and for LAZ.
std::size_t points_in_las(const MeshSource& source);

/// Reads uncompressed LAS 1.0 to 1.4, with its scale and offset applied. Points that are marked as withheld
/// count as unmeasured. Throws InputError for a truncated or damaged file, and for LAZ.
Scan read_las(const MeshSource& source);

}  // namespace arcmend
