#pragma once

#include <cmath>
#include <limits>

#include "io/readers/mesh_source.h"
#include "io/scan.h"

namespace arcmend {

/// What a reader stores for a coordinate that the scanner did not measure.
inline constexpr double no_reading = std::numeric_limits<double>::quiet_NaN();

/// Whether the point has a reading: its coordinates are finite, and so is its distance from the origin.
inline bool is_measured(Vec3 point) { return std::isfinite(dot(point, point)); }

/// Triangulates a polygon and adds it, unless one of its corners has no reading.
/// \pre `corners` are indices of the mesh's vertices.
void add_measured_polygon(Mesh& mesh, std::span<const std::uint32_t> corners);

/// Drops the points that have no reading, and adds their number to `unmeasured`. Normals are kept only for a
/// cloud that has one for each point. Each is then of unit length, or zero if it is unknown.
/// \pre No triangle touches a point that has no reading.
Scan only_readings(Scan scan);

/// Adds a warning if `rest`, which follows the last record that the header declares, is more than padding.
void note_left_over(Scan& scan, std::string_view rest, const MeshSource& source);

}  // namespace arcmend
