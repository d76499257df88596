#pragma once

#include "robot/path/toolpath.h"

namespace arcmend {

/// The centre of the circle through three points; nothing if they lie on a line.
std::optional<Vec2> circle_centre(Vec2 a, Vec2 b, Vec2 c);

/// Replaces runs of three or more welding moves at one speed by circular arcs. Seen along the z of `frame`,
/// an arc stays within the tolerance of the moves that it replaces, at their ends and their midpoints. So
/// does its height, whether it is run as a helix (G-code) or in a tilted plane (CSR).
/// \pre `moves` is not empty.
std::vector<Move> with_arcs(const std::vector<Move>& moves, const Frame& frame, Tolerance tolerance);

}  // namespace arcmend
