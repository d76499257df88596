#include "plan/layer/trial.h"

#include "geometry/planar/field_filters.h"
#include "plan/layer/course.h"

namespace arcmend {
namespace {

// What a fault is worth, in millimetres of mean stock.
constexpr double price_of_start = 0.12;
constexpr double price_of_low_spot = 0.45;
constexpr double price_of_peak = 0.2;
constexpr double price_of_point_per_mm = 1.0;

constexpr int trimming_rounds = 2;
constexpr int most_rounds = 8;

std::vector<double> sections_owed(const Course& course, const LayerTask& task, const Chart& chart) {
  const Grid& grid = task.ground.grid();
  const bool is_flat = chart.is_flat();
  std::vector<double> sections(course.stretches().size());
  for (std::size_t k = 0; k < grid.size(); ++k) {
    const int stretch = course.territory()[k];
    if (stretch == Course::nobody) continue;
    const Vec2 scale = is_flat ? Vec2{1, 1} : chart.stretch(at_height(grid.centre(k), task.ground[k]));
    sections[stretch] +=
        task.wanted[k] * grid.cell_area() * scale.x * scale.y / course.stretches()[stretch].length;
  }
  return sections;
}

/// Every change of speed is a point and a command, so runs of stretches within `band` rungs share one rung:
/// their mean, or in a cap, which must not fall short, their highest.
std::vector<int> steadied(std::vector<int> rungs, const Course& course, int band, LayerKind kind) {
  for (std::size_t first = 0, end = 0; first < rungs.size(); first = end) {
    int low = rungs[first];
    int high = low;
    double sum = 0;
    for (; end < rungs.size() && course.stretches()[end].track == course.stretches()[first].track; ++end) {
      if (std::max(high, rungs[end]) - std::min(low, rungs[end]) > band) break;
      low = std::min(low, rungs[end]);
      high = std::max(high, rungs[end]);
      sum += rungs[end];
    }
    const int shared = kind == LayerKind::Fill ? round_to_int(sum / static_cast<double>(end - first)) : high;
    std::fill(&rungs[first], &rungs[end - 1] + 1, shared);
  }
  return rungs;
}

std::vector<int> rungs_for(const std::vector<double>& sections, const SpeedLadder& speeds) {
  std::vector<int> rungs;
  rungs.reserve(sections.size());
  for (const double section : sections) rungs.push_back(speeds.rung_for(section));
  return rungs;
}

/// With no bed, a seam that is to be woven is laid as one broad bead.
HeightField simulated(const std::vector<WeldPath>& paths, const LayerTask& task, const Workshop& shop,
                      const std::optional<WeaveBed>& bed = {}) {
  HeightField surface = task.ground;
  Depositor depositor(surface, shop.chart);
  for (const WeldPath& path : paths) {
    shop.progress.check();
    depositor.lay(bed ? woven(path, shop.settings.weave, *bed) : path, shop.model);
  }
  return surface;
}

double price_of_paths(const std::vector<WeldPath>& paths, const LayerTask& task) {
  double points = 0;
  for (const WeldPath& path : paths) points += static_cast<double>(path.points.size());
  return price_of_start * static_cast<double>(paths.size()) +
         price_of_point_per_mm * points * task.pitch / std::max(area_of(task.region), 2000.0);
}

Trial try_fill(const Course& course, const LayerTask& task, const Workshop& shop) {
  constexpr int band = 8;
  const std::vector<int> rungs = rungs_for(sections_owed(course, task, shop.chart), shop.speeds);
  Trial trial{course.paths(steadied(rungs, course, band, task.kind), shop)};
  const HeightField surface = simulated(trial.paths, task, shop);
  const Mask inside = rasterised(task.region, surface.grid());
  double squares = 0;
  double cells = 0;
  for (std::size_t k = 0; k < inside.size(); ++k) {
    if (!inside[k] || !is_metal(surface[k])) continue;
    squares += square(surface[k] - task.ground[k] - task.wanted[k]);
    ++cells;
  }
  // The layers above take up most of a fill's unevenness, so it counts for half.
  trial.cost = 0.5 * std::sqrt(squares / std::max(cells, 1.0)) + price_of_paths(trial.paths, task);
  return trial;
}

/// How far each cell is below the required height; `no_metal` where none is required.
HeightField shortfall_on(const HeightField& surface, const LayerTask& task) {
  HeightField shortfall = lowest_of(surface);
  for (std::size_t k = 0; k < shortfall.size(); ++k) {
    // A crease counts only near the required height.
    const float lowest = shortfall[k];
    shortfall[k] = task.required[k] - (surface[k] < task.required[k] + 0.8F ? lowest : surface[k]);
  }
  return shortfall;
}

/// For each stretch, how far the lowest spot of its territory is below the required height.
std::vector<double> shortfalls_of(const Course& course, const HeightField& shortfall) {
  std::vector<double> shortfalls(course.stretches().size(), -1.0);
  for (std::size_t k = 0; k < shortfall.size(); ++k) {
    const int stretch = course.territory()[k];
    if (stretch != Course::nobody && shortfall[k] > shortfalls[stretch]) shortfalls[stretch] = shortfall[k];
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

Trial judged_cap(std::vector<WeldPath> paths, const HeightField& surface, const HeightField& shortfall,
                 const LayerTask& task) {
  constexpr double share_beyond_rim = 0.3;  // Metal on the sound face must be machined off too.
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
  Trial trial{std::move(paths), low_spots_of(shortfall, task)};
  trial.cost = surplus / std::max(cells, 1.0) + price_of_peak * peak +
               price_of_low_spot * static_cast<double>(trial.low_spots.size()) +
               price_of_paths(trial.paths, task);
  return trial;
}

Trial try_cap(const Course& course, const Region& region, const LayerTask& task, const Workshop& shop) {
  constexpr int band = 2;
  constexpr double headroom = 0.04;
  std::vector<double> sections = sections_owed(course, task, shop.chart);
  std::vector<int> rungs = steadied(rungs_for(sections, shop.speeds), course, band, LayerKind::Fill);
  std::optional<WeaveBed> bed;
  if (shop.settings.weave.is_on()) bed.emplace(bed_within(region, task.ground, shop.chart));
  for (int round = 1;; ++round) {
    std::vector<WeldPath> paths = course.paths(rungs, shop);
    const HeightField surface = simulated(paths, task, shop, bed);
    const HeightField shortfall = shortfall_on(surface, task);
    const std::vector<double> shortfalls = shortfalls_of(course, shortfall);
    // The first rounds also take metal away. After them speeds only fall, so the loop cannot hunt.
    const bool trimming = round <= trimming_rounds;
    std::vector<int> next = rungs;
    for (std::size_t s = 0; s < rungs.size(); ++s) {
      const double gain = shortfalls[s] > 0 ? 0.9 : 0.7;
      const int rung = shop.speeds.rung_for(shop.speeds[rungs[s]].bead.section_mm2 +
                                            gain * (shortfalls[s] + headroom) * task.pitch);
      if (trimming) next[s] = rung;
      if (shortfalls[s] > 0) next[s] = std::min(shop.speeds.top(), std::max(rung, rungs[s] + 1));
    }
    if (trimming) next = steadied(std::move(next), course, band, task.kind);
    if (next == rungs || round == most_rounds) return judged_cap(std::move(paths), surface, shortfall, task);
    rungs = std::move(next);
  }
}

}  // namespace

Trial try_tracks(const Tracks& tracks, const Region& region, const LayerTask& task, const Workshop& shop) {
  const Course course(tracks, task, shop);
  if (course.stretches().empty()) return {};
  return task.kind == LayerKind::Fill ? try_fill(course, task, shop) : try_cap(course, region, task, shop);
}

}  // namespace arcmend
