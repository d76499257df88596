#include "plan/layer/fill_simulation.h"

#include "geometry/planar/field_filters.h"
#include "plan/layer/segmented_path.h"

namespace arcmend {
namespace {

/// Costs in mm of mean stock: of an arc start, a low spot, one mm of peak stock, and one point per mm of
/// bead. Empirical.
constexpr double price_of_start = 0.12;
constexpr double price_of_low_spot = 0.45;
constexpr double price_of_peak = 0.2;
constexpr double price_of_point_per_mm = 1.0;

/// When its points are priced, a region counts as at least this large, in mm². Empirical.
constexpr double least_priced_area_mm2 = 2000.0;

/// The weight of a fill's unevenness in its cost. It is below 1 because the layers above even out most of it.
constexpr double fill_unevenness_weight = 0.5;

/// The weight of metal outside the damage in a cap's cost. That metal must be machined off too.
constexpr double share_beyond_rim = 0.3;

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

/// For each stretch, the bead section in mm² that would give its territory the wanted thickness.
std::vector<double> section_deficits(const SegmentedPath& segmented, const LayerTask& task,
                                     const Chart& chart) {
  const Grid& grid = task.ground.grid();
  const bool is_flat = chart.is_flat();
  std::vector<double> sections(segmented.stretches().size());
  for (std::size_t k = 0; k < grid.size(); ++k) {
    const int stretch = segmented.territory()[k];
    if (stretch == SegmentedPath::nobody) continue;
    const Vec2 scale = is_flat ? Vec2{1, 1} : chart.stretch(at_height(grid.centre(k), task.ground[k]));
    sections[stretch] +=
        task.wanted[k] * grid.cell_area() * scale.x * scale.y / segmented.stretches()[stretch].length;
  }
  return sections;
}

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

/// The surface after the paths are deposited. Without a bed, a seam that will be woven is laid as one wide
/// bead.
HeightField simulated(const std::vector<WeldPath>& paths, const LayerTask& task, const PlanContext& context,
                      const std::optional<WeaveBed>& bed = {}) {
  HeightField surface = task.ground;
  Depositor depositor(surface, context.chart);
  for (const WeldPath& path : paths) {
    context.progress.check();
    depositor.lay(bed ? woven(path, context.settings.weave, *bed) : path, context.model);
  }
  return surface;
}

double price_of_paths(const std::vector<WeldPath>& paths, const LayerTask& task) {
  double points = 0;
  for (const WeldPath& path : paths) points += static_cast<double>(path.points.size());
  return price_of_start * static_cast<double>(paths.size()) +
         price_of_point_per_mm * points * task.pitch / std::max(area_of(task.region), least_priced_area_mm2);
}

FillSimulation try_fill(const SegmentedPath& segmented, const LayerTask& task, const PlanContext& context) {
  const std::vector<int> speed_steps =
      steps_for(section_deficits(segmented, task, context.chart), context.speeds);
  FillSimulation simulation{
      segmented.paths(steadied(speed_steps, segmented, fill_speed_band, task.kind), context)};
  const HeightField surface = simulated(simulation.paths, task, context);
  const Mask inside = rasterised(task.region, surface.grid());
  double squares = 0;
  double cells = 0;
  for (std::size_t k = 0; k < inside.size(); ++k) {
    if (!inside[k] || !is_metal(surface[k])) continue;
    squares += square(surface[k] - task.ground[k] - task.wanted[k]);
    ++cells;
  }
  simulation.cost = fill_unevenness_weight * std::sqrt(squares / std::max(cells, 1.0)) +
                    price_of_paths(simulation.paths, task);
  return simulation;
}

/// How far each cell is below the required height; `no_metal` where none is required.
HeightField shortfall_on(const HeightField& surface, const LayerTask& task) {
  HeightField shortfall = lowest_of(surface);
  for (std::size_t k = 0; k < shortfall.size(); ++k) {
    // A crease counts only near the required height.
    const float lowest = shortfall[k];
    shortfall[k] = task.required[k] - (surface[k] < task.required[k] + crease_range ? lowest : surface[k]);
  }
  return shortfall;
}

/// For each stretch, how far the lowest spot of its territory is below the required height.
std::vector<double> shortfalls_of(const SegmentedPath& segmented, const HeightField& shortfall) {
  std::vector<double> shortfalls(segmented.stretches().size(), -greatest_trim);
  for (std::size_t k = 0; k < shortfall.size(); ++k) {
    const int stretch = segmented.territory()[k];
    if (stretch != SegmentedPath::nobody && shortfall[k] > shortfalls[stretch])
      shortfalls[stretch] = shortfall[k];
  }
  return shortfalls;
}

std::vector<Vec2> low_spots_of(const HeightField& shortfall, const LayerTask& task) {
  const auto low =
      make_field<std::uint8_t>(shortfall.grid(), [&](std::size_t k) { return shortfall[k] > task.slack; });
  std::vector<Vec2> spots;
  for (const Patch& patch : patches_of(low)) {
    spots.push_back(shortfall.grid().centre(
        *std::ranges::max_element(patch, {}, [&](std::size_t k) { return shortfall[k]; })));
  }
  return spots;
}

FillSimulation judged_cap(std::vector<WeldPath> paths, const HeightField& surface,
                          const HeightField& shortfall, const LayerTask& task) {
  double surplus = 0;
  double cells = 0;
  double peak = 0;
  for (std::size_t k = 0; k < surface.size(); ++k) {
    if (is_metal(task.required[k])) {
      surplus += std::abs(surface[k] - task.required[k]);
      peak = std::max<double>(peak, surface[k] - task.required[k]);
      ++cells;
    } else if (is_metal(surface[k])) {
      surplus += share_beyond_rim * (surface[k] - task.ground[k]);
    }
  }
  FillSimulation simulation{std::move(paths), low_spots_of(shortfall, task)};
  simulation.cost = surplus / std::max(cells, 1.0) + price_of_peak * peak +
                    price_of_low_spot * static_cast<double>(simulation.low_spots.size()) +
                    price_of_paths(simulation.paths, task);
  return simulation;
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
    const HeightField surface = simulated(paths, task, context, bed);
    const HeightField shortfall = shortfall_on(surface, task);
    const std::vector<double> shortfalls = shortfalls_of(segmented, shortfall);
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
  const SegmentedPath segmented(tracks, task, context);
  if (segmented.stretches().empty()) return {};
  return task.kind == LayerKind::Fill ? try_fill(segmented, task, context)
                                      : try_cap(segmented, region, task, context);
}

}  // namespace arcmend
