#include "scan/scan_repair.h"

namespace arcmend {
namespace {

/// Markers and glare leave gaps up to this size. Empirical.
constexpr double largest_bridged_gap_mm2 = 200;
/// In mm. A gap is a real hole if the mesh goes this far down from its rim. Empirical.
constexpr double least_wall_height = 2;
/// Rise over run. An edge cell this steeply below a neighbour is on the part's side. Empirical.
constexpr double least_side_slope = 4;
/// At most this many cells are trimmed from the edge. Empirical.
constexpr int side_trim_rounds = 2;
/// A gap is smoothed this many times, and once more for each of its cells. Empirical.
constexpr int base_bridge_rounds = 4;
/// The limit on those extra rounds. Empirical.
constexpr std::size_t most_extra_bridge_rounds = 300;

/// Whether the mesh continues downwards from the gap's rim, as the wall of a hole does.
bool has_walls(const Patch& gap, const TopView& view) {
  const Grid& grid = view.top.grid();
  double lowest_rim = infinity;
  double lowest_vertex = infinity;
  for (const std::size_t k : gap) {
    for (const Cell step : all_steps) {
      const Cell next = grid.cell_of(k) + step;
      lowest_rim = std::fmin(lowest_rim, view.top[next]);
      lowest_vertex = std::fmin(lowest_vertex, view.lowest_vertex[next]);
    }
  }
  return lowest_rim - lowest_vertex > least_wall_height;
}

void trim_sides(RepairedScan& scan) {
  const Grid& grid = scan.top.grid();
  const double cliff = least_side_slope * grid.cell;
  for (int round = 0; round < side_trim_rounds; ++round) {
    std::vector<Cell> sides;
    grid.for_each([&](Cell c) {
      if (!is_metal(scan.top[c])) return;
      if (std::ranges::none_of(side_steps, [&](Cell step) { return scan.outside[c + step]; })) return;
      if (std::ranges::any_of(all_steps,
                              [&](Cell step) { return scan.top[c + step] - scan.top[c] > cliff; })) {
        sides.push_back(c);
      }
    });
    for (const Cell c : sides) {
      scan.top[c] = no_metal;
      scan.outside[c] = 1;
    }
  }
}

}  // namespace

void bridge(const Patch& gap, HeightField& top) {
  const int rounds =
      base_bridge_rounds + static_cast<int>(std::min<std::size_t>(gap.size(), most_extra_bridge_rounds));
  for (int round = 0; round < rounds; ++round) {
    for (const std::size_t k : gap) {
      float sum = 0;
      float count = 0;
      for (const Cell step : side_steps) {
        const float height = top[top.grid().cell_of(k) + step];
        if (!is_metal(height)) continue;
        sum += height;
        ++count;
      }
      if (count > 0) top[k] = sum / count;
    }
  }
}

RepairedScan repaired(TopView view) {
  const Grid grid = view.top.grid();
  Mask outside = outside_of(view.top);
  std::vector<Patch> bridged;
  for (const Patch& gap : patches_of(make_field<std::uint8_t>(
           grid, [&](std::size_t k) { return !is_metal(view.top[k]) && !outside[k]; }))) {
    const bool small = static_cast<double>(gap.size()) * grid.cell_area() <= largest_bridged_gap_mm2;
    if (!small || has_walls(gap, view)) continue;
    bridge(gap, view.top);
    bridged.push_back(gap);
  }
  RepairedScan scan{std::move(view.top), std::move(outside), std::move(bridged)};
  trim_sides(scan);
  return scan;
}

}  // namespace arcmend
