#pragma once

#include "simulate/deposit.h"

namespace arcmend {

/// A path, by the millimetres in space from its start.
class Seam {
 public:
  /// Both must outlive it, and the path needs two points.
  Seam(const WeldPath& path, const Chart& chart);

  double length() const { return stations_.back(); }
  const std::vector<double>& stations() const { return stations_; }
  /// Held to the ends. The speed is that of the move under way.
  WeldPoint at(double station) const;
  /// A millimetre to the left, in the chart, of the chord from `span` before the station to `span` after it.
  Vec2 left_at(double station, double span) const;

 private:
  const std::vector<WeldPoint>& points_;
  const Chart& chart_;
  std::vector<double> stations_;
};

}  // namespace arcmend
