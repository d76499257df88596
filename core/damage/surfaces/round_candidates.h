#pragma once

#include "damage/surfaces/primitive.h"

namespace arcmend {

/// A cone, cylinder or bore that some of the points lie near.
struct RoundCandidate {
  Primitive primitive;
  std::vector<std::size_t> points;
};

/// Finds round surfaces by efficient RANSAC (Schnabel, Wahl and Klein, 2007), those with the most points
/// first. The same points always give the same result. `spacing` is the usual distance between two points.
std::vector<RoundCandidate> round_candidates(const Surfels& points, double tolerance, double spacing);

}  // namespace arcmend
