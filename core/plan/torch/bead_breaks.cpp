#include "plan/torch/bead_breaks.h"
#include "plan/path/seam.h"

namespace arcmend {
namespace {

/// The greatest distance in mm between the places that are considered for a stop. Empirical.
constexpr double stop_spacing = 4;

/// All places this many mm or more from the outline are equally good for a stop. It is about two bead widths.
constexpr double ample_clearance = 15.0;

/// The stop is chosen after this many thirds of the longest allowed bead. Empirical.
constexpr int earliest_stop_thirds = 2;

/// A place on the move to point `move`.
struct Stop {
  std::size_t move = 0;
  double fraction = 1;
};

/// Where to end the first bead; nothing if the whole path is within the limits.
std::optional<Stop> best_stop(const WeldPath& path, const Region& region, const Chart& chart,
                              BeadLimits limits) {
  const std::vector<WeldPoint>& points = path.points;
  std::vector<Stop> stops;
  double seconds = 0;
  bool over = false;
  double rest = Seam(path, chart).length();
  for (std::size_t k = 1; k < points.size() && !over; ++k) {
    const double length = distance(chart.to_space(points[k - 1].at), chart.to_space(points[k].at));
    const int parts = std::max(1, ceil_to_int(length / stop_spacing));
    for (int part = 1; part <= parts && !over; ++part) {
      seconds += length / parts * 0.06 / points[k].speed_m_min;
      over = !stops.empty() && (seconds > limits.seconds || k + 1 > limits.points);
      rest -= length / parts;
      if (!over && (stops.empty() || rest >= limits.shortest)) stops.push_back({k, 1.0 * part / parts});
    }
  }
  if (!over) return std::nullopt;
  const auto merit = [&](Stop stop) {
    const Vec3 place = mix(points[stop.move - 1].at, points[stop.move].at, stop.fraction);
    return std::min(distance_to_outline(region, place.xy()), ample_clearance);
  };
  return *std::ranges::max_element(stops.rbegin(),
                                   stops.rend() - earliest_stop_thirds * std::ssize(stops) / 3, {}, merit);
}

/// Takes the part up to `stop` off the front of the bead.
WeldPath take_head(WeldPath& path, Stop stop) {
  std::vector<WeldPoint>& points = path.points;
  const auto move = points.begin() + static_cast<std::ptrdiff_t>(stop.move);
  const WeldPoint cut = between(*std::prev(move), *move, stop.fraction);
  WeldPath head{path.current_a, {points.begin(), move}, path.spread};
  head.points.push_back(cut);
  points.erase(points.begin(), stop.fraction == 1 ? move : std::prev(move));
  points.front() = {cut.at, points[1].speed_m_min, cut.lean};
  return head;
}

}  // namespace

std::vector<WeldPath> within_limits(WeldPath path, const Region& region, const Chart& chart,
                                    BeadLimits limits) {
  std::vector<WeldPath> parts;
  while (const std::optional<Stop> stop = best_stop(path, region, chart, limits))
    parts.push_back(take_head(path, *stop));
  parts.push_back(std::move(path));
  return parts;
}

}  // namespace arcmend
