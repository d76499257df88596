#pragma once

#include <vector>

#include "geometry/chart.h"

namespace arcmend {

/// How far a dropped point may lie from the move that replaces it.
struct Tolerance {
  double sideways = 0.1;
  double height = 1.0;
  bool operator==(const Tolerance&) const = default;
};

/// How far a chart point lies from the move a to b, as a share of the tolerance.
double straying(Vec3 point, Vec3 a, Vec3 b, Tolerance tolerance);

/// Drops points while every dropped point stays within the tolerance of the move that replaces it.
std::vector<Vec3> reduced(const std::vector<Vec3>& points, Tolerance tolerance);

/// Adds points where the chart curves, so that straight moves in space stay within `sag` of the chart's
/// lines.
/// \pre `sag > 0`.
std::vector<Vec3> bent(const std::vector<Vec3>& points, const Chart& chart, double sag);

}  // namespace arcmend
