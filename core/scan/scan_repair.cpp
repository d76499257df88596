#include "scan/scan_repair.h"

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

RepairedScan repaired(TopView view) {
  const Grid grid = view.top.grid();
  Mask outside = outside_of(view.top);
  for (const Patch& gap : patches_of(make_field<std::uint8_t>(
           grid, [&](std::size_t k) { return !is_metal(view.top[k]) && !outside[k]; }))) {
    const bool small = static_cast<double>(gap.size()) * grid.cell_area() <= largest_bridged_gap_mm2;
    if (small && !has_walls(gap, view)) bridge(gap, view.top);
  }
  RepairedScan scan{std::move(view.top), std::move(outside)};
  trim_sides(scan);
  return scan;
}

}  // namespace arcmend
