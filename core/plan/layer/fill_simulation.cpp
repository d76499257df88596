#include "plan/layer/fill_simulation.h"

#include "geometry/planar/field_filters.h"
#include "plan/layer/layer_trial.h"
#include "plan/layer/steady_layer.h"

namespace arcmend {
namespace {

/// Neighbouring stretches share one speed if they differ by at most this many speed steps. Empirical.
constexpr int fill_speed_band = 8;
constexpr int cap_speed_band = 2;

/// A cap is simulated at most `most_cap_rounds` times. Only the first `trimming_rounds` may remove metal.
/// Empirical.
constexpr int trimming_rounds = 2;
constexpr int most_cap_rounds = 8;

/// A correction aims this many mm above the required height. Empirical.
constexpr double cap_headroom = 0.04;

/// The share of a height error that one round corrects, where the cap is too low and too high. Empirical.
constexpr double raising_gain = 0.9;
constexpr double trimming_gain = 0.7;

/// The creases between beads count only where the surface is less than this many mm above the required
/// height. Empirical.
constexpr float crease_range = 0.8F;

/// A stretch counts as at most this many mm too high. Empirical.
constexpr double greatest_trim = 1.0;

/// Every change of speed costs a point and a command, so consecutive stretches within `band` speed steps
/// share one step. A fill takes their mean. A cap must not be too low, so it takes the step with the most
/// metal.
std::vector<int> steadied(std::vector<int> speed_steps, const SegmentedPath& segmented, int band,
                          LayerKind kind) {
  for (std::size_t first = 0, end = 0; first < speed_steps.size(); first = end) {
    int low = speed_steps[first];
    int high = low;
    double sum = 0;
    for (; end < speed_steps.size() && segmented.stretches()[end].track == segmented.stretches()[first].track;
         ++end) {
      if (std::max(high, speed_steps[end]) - std::min(low, speed_steps[end]) > band) break;
      low = std::min(low, speed_steps[end]);
      high = std::max(high, speed_steps[end]);
      sum += speed_steps[end];
    }
    const int shared = kind == LayerKind::Fill ? round_to_int(sum / static_cast<double>(end - first)) : high;
    std::fill(&speed_steps[first], &speed_steps[end - 1] + 1, shared);
  }
  return speed_steps;
}

std::vector<int> steps_for(const std::vector<double>& sections, const SpeedTable& speeds) {
  std::vector<int> speed_steps;
  speed_steps.reserve(sections.size());
  for (const double section : sections) speed_steps.push_back(speeds.step_for(section));
  return speed_steps;
}

FillSimulation try_fill(const SegmentedPath& segmented, const LayerTask& task, const PlanContext& context) {
  const std::vector<int> speed_steps =
      steps_for(section_deficits(segmented, task, context.chart), context.speeds);
  std::vector<WeldPath> paths =
      segmented.paths(steadied(speed_steps, segmented, fill_speed_band, task.kind), context);
  const HeightField surface = simulated(paths, task, context).surface;
  return judged_fill(std::move(paths), surface, task);
}

FillSimulation try_cap(const SegmentedPath& segmented, const Region& region, const LayerTask& task,
                       const PlanContext& context) {
  std::vector<double> sections = section_deficits(segmented, task, context.chart);
  std::vector<int> speed_steps =
      steadied(steps_for(sections, context.speeds), segmented, cap_speed_band, LayerKind::Fill);
  std::optional<WeaveBed> bed;
  if (context.settings.weave.is_on()) bed.emplace(bed_within(region, task.ground, context.chart));
  for (int round = 1;; ++round) {
    std::vector<WeldPath> paths = segmented.paths(speed_steps, context);
    const Welded welded = simulated(paths, task, context, bed);
    const HeightField& surface = welded.surface;
    const HeightField shortfall = shortfall_on(welded, task, crease_range);
    const std::vector<double> shortfalls = shortfalls_of(segmented, shortfall, -greatest_trim);
    // The first rounds may also remove metal. Later rounds only add it, so the loop cannot oscillate.
    const bool trimming = round <= trimming_rounds;
    std::vector<int> next = speed_steps;
    for (std::size_t s = 0; s < speed_steps.size(); ++s) {
      const double gain = shortfalls[s] > 0 ? raising_gain : trimming_gain;
      const int speed_step = context.speeds.step_for(context.speeds[speed_steps[s]].bead.section_mm2 +
                                                     gain * (shortfalls[s] + cap_headroom) * task.pitch);
      if (trimming) next[s] = speed_step;
      if (shortfalls[s] > 0)
        next[s] = std::min(context.speeds.top(), std::max(speed_step, speed_steps[s] + 1));
    }
    if (trimming) next = steadied(std::move(next), segmented, cap_speed_band, task.kind);
    if (next == speed_steps || round == most_cap_rounds)
      return judged_cap(std::move(paths), surface, shortfall, task);
    speed_steps = std::move(next);
  }
}

}  // namespace

FillSimulation try_tracks(const Tracks& tracks, const Region& region, const LayerTask& task,
                          const PlanContext& context) {
  if (context.settings.is_steady()) return try_steady(tracks, region, task, context);
  const SegmentedPath segmented(tracks, task, context);
  if (segmented.stretches().empty()) return {};
  return task.kind == LayerKind::Fill ? try_fill(segmented, task, context)
                                      : try_cap(segmented, region, task, context);
}

}  // namespace arcmend
