#include "plan/layer/layer_trial.h"

#include "base/processors.h"
#include "geometry/planar/field_filters.h"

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

double price_of_paths(const std::vector<WeldPath>& paths, const LayerTask& task) {
  double points = 0;
  for (const WeldPath& path : paths) points += static_cast<double>(path.points.size());
  return price_of_start * static_cast<double>(paths.size()) +
         price_of_point_per_mm * points * task.pitch / std::max(area_of(task.region), least_priced_area_mm2);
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

}  // namespace

Welded simulated(const std::vector<WeldPath>& paths, const LayerTask& task, const PlanContext& context,
                 const std::optional<WeaveBed>& bed) {
  Welded welded{task.ground, task.worst_ground};
  for (const WeldPath& path : paths) {
    context.progress.check();
    lay_on_both(
        drops_of(bed ? woven(path, context.settings.weave, *bed) : path, context.chart, context.model),
        context.chart, welded.surface, welded.worst);
  }
  return welded;
}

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

FOR_EACH_PROCESSOR HeightField shortfall_on(const Welded& welded, const LayerTask& task, float crease_range) {
  const HeightField& surface = welded.surface;
  HeightField shortfall = lowest_of(surface);
  for (std::size_t k = 0; k < shortfall.size(); ++k) {
    const float lowest = shortfall[k];
    const float height = surface[k];
    shortfall[k] = task.required[k] - (height < task.required[k] + crease_range ? lowest : height);
  }
  if (welded.worst.count() == 0) return shortfall;
  const HeightField worst = welded.worst.creases();
  for (std::size_t k = 0; k < shortfall.size(); ++k)
    shortfall[k] = higher_of(shortfall[k], task.worst_required[k] - worst[k]);
  return shortfall;
}

std::vector<double> shortfalls_of(const SegmentedPath& segmented, const HeightField& shortfall,
                                  double least) {
  std::vector<double> shortfalls(segmented.stretches().size(), least);
  for (std::size_t k = 0; k < shortfall.size(); ++k) {
    const int stretch = segmented.territory()[k];
    if (stretch != SegmentedPath::nobody && shortfall[k] > shortfalls[stretch])
      shortfalls[stretch] = shortfall[k];
  }
  return shortfalls;
}

FillSimulation judged_fill(std::vector<WeldPath> paths, const HeightField& surface, const LayerTask& task) {
  FillSimulation simulation{std::move(paths)};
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

}  // namespace arcmend
