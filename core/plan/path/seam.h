#pragma once

#include "simulate/deposit.h"

namespace arcmend {

/// A view of a path by station: the distance in space from its start.
class Seam {
 public:
  /// \pre The path has at least two points. `path` and `chart` outlive the seam, which keeps references to
  /// them.
  Seam(const WeldPath& path, const Chart& chart);

  double length() const { return stations_.back(); }
  const std::vector<double>& stations() const { return stations_; }
  /// The point at a station, which is clamped to the ends. Its speed is that of the move that contains it.
  WeldPoint at(double station) const;
  /// The chart vector that goes one millimetre to the left of the path. The path's direction is that of the
  /// chord from `span` before the station to `span` after it.
  Vec2 left_at(double station, double span) const;

 private:
  const std::vector<WeldPoint>& points_;
  const Chart& chart_;
  std::vector<double> stations_;
};

}  // namespace arcmend
