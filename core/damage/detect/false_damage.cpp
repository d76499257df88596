#include "damage/detect/false_damage.h"

#include "base/numbers.h"
#include "damage/reference/levels.h"

namespace arcmend {
namespace {

/// In mm. The table's median depth below the face is greater. Empirical.
constexpr double least_table_depth = 3;

/// In mm. A marker sticker is the size of a coin.
constexpr double widest_marker = 24;
/// A marker's dent is shallower than this many mm plus this many standard deviations of the noise. Empirical.
constexpr double deepest_marker = 1.3;
constexpr double marker_depth_sigmas = 3;
/// A marker fills this share of the square around it. A disc fills 0.79.
constexpr double least_marker_fill = 0.5;

/// A drilling's depth over its width. Empirical.
constexpr double least_drilling_aspect = 1.1;
/// The cells that are so deep fill this share of the square around the drilling. Empirical.
constexpr double least_drilling_fill = 0.35;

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

  for (const std::size_t k : patch) {
    for (const Cell step : side_steps) {
      const Cell next = grid.cell_of(k) + step;
      if (outside.value_or(next, 1)) ++edge_lead;
      if (to_sound.value_or(next, 1) == 0) --edge_lead;
    }
    depths.push_back(depth[k]);
  }
  return edge_lead > 0 && median_of(std::move(depths)) > least_table_depth &&
         drops_at_once(patch, depth, to_sound);
}

bool is_marker(const Patch& patch, const HeightField& depth, double noise) {
  const double deepest = deepest_marker + marker_depth_sigmas * noise;
  const double across = width_of(patch, depth.grid());
  const double area = static_cast<double>(patch.size()) * depth.grid().cell_area();
  return across < widest_marker && area > least_marker_fill * square(across) &&
         std::ranges::all_of(patch, [&](std::size_t k) { return depth[k] < deepest; });
}

bool is_drilling(const Patch& patch, const HeightField& depth) {
  const double across = width_of(patch, depth.grid());
  const auto deep =
      std::ranges::count_if(patch, [&](std::size_t k) { return depth[k] > least_drilling_aspect * across; });
  return static_cast<double>(deep) * depth.grid().cell_area() > least_drilling_fill * square(across);
}

}  // namespace arcmend
