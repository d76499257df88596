#include "damage/scan_repair.h"

#include "geometry/field_filters.h"

namespace arcmend {
namespace {

constexpr double largest_bridged_gap_mm2 = 200;
constexpr double least_wall_height = 2;

/// Whether the mesh goes on down from the gap's rim.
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

/// Stretches a membrane over the gap.
void bridge(const Patch& gap, HeightField& top) {
  const int rounds = 4 + static_cast<int>(std::min<std::size_t>(gap.size(), 300));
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

void trim_sides(RepairedScan& scan) {
  const Grid& grid = scan.top.grid();
  const double cliff = 4 * grid.cell;
  for (int round = 0; round < 2; ++round) {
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

RepairedScan repaired(TopView view) {
  const Grid grid = view.top.grid();
  const std::vector<Patch> gaps = patches_of(inverted(metal_of(view.top)));
  Mask outside(grid);
  for (const std::size_t k : gaps.front()) outside[k] = 1;  // The first holds the grid's empty border.
  for (const Patch& gap : std::span(gaps).subspan(1)) {
    const bool small = static_cast<double>(gap.size()) * grid.cell_area() <= largest_bridged_gap_mm2;
    if (small && !has_walls(gap, view)) bridge(gap, view.top);
  }
  RepairedScan scan{std::move(view.top), std::move(outside)};
  trim_sides(scan);
  return scan;
}

}  // namespace arcmend
