#include "plan/bead_breaks.h"

namespace arcmend {
namespace {

/// A place on the move to point `move`.
struct Stop {
  std::size_t move = 0;
  double fraction = 1;
};

double clearance_at(Vec2 place, const Bead& bead, const Plan& plan) {
  double clearance = infinity;
  for (const PlannedRegion& region : plan.regions) {
    if (region.layer != bead.layer || region.damage != bead.damage) continue;
    for (const Ring& ring : region.outline.rings)
      clearance = std::min(clearance, nearest_on(closed(ring), place).distance);
  }
  return clearance;
}

/// Nothing if the bead is within the limits.
std::optional<Stop> best_stop(const Bead& bead, const Plan& plan, const Chart& chart, BeadLimits limits) {
  constexpr double step = 4;
  const std::vector<WeldPoint>& points = bead.path.points;
  std::vector<Stop> stops;
  double seconds = 0;
  bool over = false;
  for (std::size_t k = 1; k < points.size() && !over; ++k) {
    const double length = distance(chart.to_space(points[k - 1].at), chart.to_space(points[k].at));
    const int parts = std::max(1, ceil_to_int(length / step));
    for (int part = 1; part <= parts && !over; ++part) {
      seconds += length / parts * 0.06 / points[k].speed_m_min;
      over = !stops.empty() && (seconds > limits.seconds || k + 1 > limits.points);
      if (!over) stops.push_back({k, 1.0 * part / parts});
    }
  }
  if (!over) return std::nullopt;
  const auto merit = [&](Stop stop) {
    const Vec3 place = mix(points[stop.move - 1].at, points[stop.move].at, stop.fraction);
    return std::min(clearance_at(place.xy(), bead, plan), 15.0);  // Beyond two beads, all places are alike.
  };
  return *std::ranges::max_element(stops.rbegin(), stops.rend() - 2 * std::ssize(stops) / 3, {}, merit);
}

/// Takes the part up to `stop` off the front of the bead.
Bead take_head(Bead& bead, Stop stop) {
  std::vector<WeldPoint>& points = bead.path.points;
  const auto move = points.begin() + static_cast<std::ptrdiff_t>(stop.move);
  const WeldPoint cut{mix(std::prev(move)->at, move->at, stop.fraction), move->speed_m_min};
  Bead head{bead.damage, bead.layer, {bead.path.current_a, {points.begin(), move}}};
  head.path.points.push_back(cut);
  points.erase(points.begin(), stop.fraction == 1 ? move : std::prev(move));
  points.front() = {cut.at, points[1].speed_m_min};
  return head;
}

}  // namespace

void break_long_beads(Plan& plan, const Chart& chart, BeadLimits limits) {
  std::vector<Bead> beads;
  for (Bead& bead : plan.beads) {
    while (const std::optional<Stop> stop = best_stop(bead, plan, chart, limits))
      beads.push_back(take_head(bead, *stop));
    beads.push_back(std::move(bead));
  }
  plan.beads = std::move(beads);
}

}  // namespace arcmend
