#include "plan/path/seam.h"

namespace arcmend {
namespace {

/// Near an end of the path, a chord's half length is not shortened below this many mm. Empirical.
constexpr double least_chord_span = 0.1;

}  // namespace

Seam::Seam(const WeldPath& path, const Chart& chart) : points_(path.points), chart_(chart), stations_{0} {
  for (std::size_t k = 1; k < points_.size(); ++k)
    stations_.push_back(stations_.back() +
                        distance(chart.to_space(points_[k - 1].at), chart.to_space(points_[k].at)));
}

WeldPoint Seam::at(double station) const {
  ARCMEND_ASSERT(points_.size() >= 2);
  const auto k = std::lower_bound(stations_.begin() + 1, stations_.end() - 1, station) - stations_.begin();
  const double t =
      std::clamp((station - stations_[k - 1]) / std::max(stations_[k] - stations_[k - 1], 1e-9), 0.0, 1.0);
  return between(points_[k - 1], points_[k], t);
}

Vec2 Seam::left_at(double station, double span) const {
  station = std::clamp(station, 0.0, length());
  // The chord must stay centred on the station, or a curve would skew the direction near the ends.
  span = std::min(span, std::max(least_chord_span, std::min(station, length() - station)));
  const Vec2 chord = (at(station + span).at - at(station - span).at).xy();
  const Vec2 stretch = chart_.stretch(at(station).at);
  const Vec2 left = turned_left(unit(Vec2{chord.x * stretch.x, chord.y * stretch.y}));
  return {left.x / stretch.x, left.y / stretch.y};
}

}  // namespace arcmend
