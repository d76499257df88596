#pragma once

#include "robot/path/toolpath.h"

namespace arcmend {

/// The centre of the circle through three points; nothing if they lie on a line.
std::optional<Vec2> circle_centre(Vec2 a, Vec2 b, Vec2 c);

/// Replaces runs of three or more welded moves of one speed by circular arcs. Seen down the z of `frame`,
/// an arc stays within the tolerance of the moves it replaces, at their ends and their middles; so does its
/// height, whether it climbs as a helix (G-code) or in a tilted plane (CSR).
std::vector<Move> with_arcs(const std::vector<Move>& moves, const Frame& frame, Tolerance tolerance);

}  // namespace arcmend
