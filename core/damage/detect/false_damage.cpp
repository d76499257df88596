#include "damage/detect/false_damage.h"

#include "base/numbers.h"

namespace arcmend {
namespace {

double width_of(const Patch& patch, const Grid& grid) {
  const Vec2 size = bounds_of(patch, grid).size();
  return std::max(size.x, size.y);
}

}  // namespace

bool is_background(const Patch& patch, const HeightField& depth, const Mask& outside,
                   const Field<float>& to_sound) {
  const Grid& grid = outside.grid();
  int edge_lead = 0;
  std::vector<double> depths;
  std::vector<double> depths_at_foot;
  for (const std::size_t k : patch) {
    for (const Cell step : side_steps) {
      const Cell next = grid.cell_of(k) + step;
      if (outside.value_or(next, 1)) ++edge_lead;
      if (to_sound.value_or(next, 1) == 0) --edge_lead;
    }
    depths.push_back(depth[k]);
    if (std::abs(to_sound[k] - 3) < grid.cell) depths_at_foot.push_back(depth[k]);
  }
  const double usual = median_of(std::move(depths));
  return edge_lead > 0 && usual > 3 &&
         (depths_at_foot.empty() || median_of(std::move(depths_at_foot)) > 0.8 * usual);
}

bool is_marker(const Patch& patch, const HeightField& depth, double noise) {
  constexpr double widest = 24;
  const double deepest = 1.3 + 3 * noise;
  const double across = width_of(patch, depth.grid());
  const double area = static_cast<double>(patch.size()) * depth.grid().cell_area();
  return across < widest && area > 0.5 * square(across) &&
         std::ranges::all_of(patch, [&](std::size_t k) { return depth[k] < deepest; });
}

bool is_drilling(const Patch& patch, const HeightField& depth) {
  const double across = width_of(patch, depth.grid());
  const auto deep = std::ranges::count_if(patch, [&](std::size_t k) { return depth[k] > 1.1 * across; });
  return static_cast<double>(deep) * depth.grid().cell_area() > 0.35 * square(across);
}

}  // namespace arcmend
