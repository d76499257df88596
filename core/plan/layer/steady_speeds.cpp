#include "plan/layer/steady_speeds.h"

namespace arcmend {
namespace {

/// The metal in mm³ that one more arc start must save. Empirical.
constexpr double price_of_start_mm3 = 300;
/// A bead that is made only for its speed is at least this many mm long. Usual practice.
constexpr double shortest_piece = 50;

/// The cheapest way to weld a track up to some stretch.
struct Division {
  double cost_mm3 = infinity;
  std::size_t first = 0;  ///< Of its last bead.
  int step = 0;
};

/// Dynamic programming over the places where a bead may end.
void steady_track(std::span<int> steps, std::span<const SegmentedPath::Stretch> stretches,
                  const PlanContext& context) {
  const double shortest = std::max(shortest_piece, context.settings.shortest_bead);
  const std::size_t count = steps.size();
  std::vector<Division> best(count + 1);
  best[0].cost_mm3 = 0;
  for (std::size_t end = 1; end <= count; ++end) {
    if (end < count && stretches[end].starts_on_outline) continue;
    int step = 0;
    double length = 0;
    for (std::size_t first = end; first-- > 0;) {
      step = std::max(step, steps[first]);
      length += stretches[first].length;
      const double cost =
          best[first].cost_mm3 + price_of_start_mm3 + length * context.speeds[step].bead.section_mm2;
      if ((length >= shortest || end - first == count) && cost < best[end].cost_mm3)
        best[end] = {cost, first, step};
    }
  }
  for (std::size_t end = count; end > 0; end = best[end].first)
    std::ranges::fill(steps.subspan(best[end].first, end - best[end].first), best[end].step);
}

}  // namespace

std::vector<int> steady_steps(const std::vector<double>& needs_mm2, const SegmentedPath& segmented,
                              const PlanContext& context) {
  const std::span<const SegmentedPath::Stretch> stretches = segmented.stretches();
  std::vector<int> steps(stretches.size());
  std::ranges::transform(needs_mm2, steps.begin(),
                         [&](double need) { return context.speeds.step_holding(need); });
  for (std::size_t first = 0, end = 0; first < steps.size(); first = end) {
    while (end < steps.size() && stretches[end].track == stretches[first].track) ++end;
    steady_track(std::span(steps).subspan(first, end - first), stretches.subspan(first, end - first),
                 context);
  }
  return steps;
}

}  // namespace arcmend
