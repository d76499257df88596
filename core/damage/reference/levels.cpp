#include "damage/reference/levels.h"

#include "base/numbers.h"
#include "geometry/planar/mask_hull.h"
#include "geometry/planar/region.h"

namespace arcmend {
namespace {

/// In mm. A smaller step may be a track that something has worn. Empirical.
constexpr double least_level_rise = 3;
/// A lower level has at most this share of its area inside the convex hull of the main face. Empirical.
constexpr double greatest_enclosed_share = 0.1;
/// A cliff has this share of its height within this many mm of its top. Empirical.
constexpr double least_step_cliff_share = 0.8;
constexpr double step_cliff_run = 3;
/// A level's fit has at least this `SoundFace::score`. Empirical.
constexpr double least_level_score = 0.6;
/// Its noise is at most this many times the main face's, plus this many mm. Empirical.
constexpr double level_noise_ratio = 2;
constexpr double level_noise_allowance = 0.05;
/// Its bow is at most this share of its diagonal. More is a dome or a round bar. Empirical.
constexpr double greatest_level_bow = 0.01;

/// Whether the patch is a step down: it lies beside the main face, and drops from it at once. If so, it loses
/// the cells that the main face encloses. Wear at the top of the cliff joins the lower level in the view, but
/// belongs to the main face.
bool trim_to_step(Patch& patch, const HeightField& depth, const Mask& sound) {
  const Mask enclosed = rasterised({{hull_of(sound)}}, depth.grid());
  const auto is_enclosed = [&](std::size_t k) { return enclosed[k]; };
  const auto inside = static_cast<double>(std::ranges::count_if(patch, is_enclosed));
  if (inside > greatest_enclosed_share * static_cast<double>(patch.size()) ||
      !drops_at_once(patch, depth, distance_to(sound)))
    return false;
  std::erase_if(patch, is_enclosed);
  return true;
}

std::optional<Level> level_on(const Patch& patch, const HeightField& top, const SoundFace& main) {
  Mask cells(top.grid());
  for (const std::size_t k : patch) cells[k] = 1;
  const std::optional<SoundFace> fit = fit_sound_face(within(top, cells));
  if (!fit) return std::nullopt;
  const Box box = bounds_of(fit->hull);
  const double rise = fit->shape.at(box.centre()) - main.shape.at(box.centre());
  const bool is_flat = fit->score >= least_level_score && fit->bow < greatest_level_bow * norm(box.size()) &&
                       fit->noise < level_noise_ratio * main.noise + level_noise_allowance;
  if (!is_flat || std::abs(rise) < least_level_rise || std::min(box.size().x, box.size().y) < narrowest_face)
    return std::nullopt;
  return Level{std::move(cells), *fit, rise, top.grid().centre(patch[patch.size() / 2])};
}

}  // namespace

bool drops_at_once(const Patch& patch, const HeightField& depth, const Field<float>& to_sound) {
  std::vector<double> depths;
  std::vector<double> depths_at_foot;
  for (const std::size_t k : patch) {
    depths.push_back(depth[k]);
    if (std::abs(to_sound[k] - step_cliff_run) < depth.grid().cell) depths_at_foot.push_back(depth[k]);
  }
  return depths_at_foot.empty() ||
         median_of(std::move(depths_at_foot)) > least_step_cliff_share * median_of(std::move(depths));
}

HeightField within(const HeightField& top, const Mask& cells) {
  return make_field<float>(top.grid(), [&](std::size_t k) { return cells[k] ? top[k] : no_metal; });
}

std::vector<Level> other_levels_of(const HeightField& top, const SoundFace& main, double threshold) {
  const Grid& grid = top.grid();
  const auto depth =
      make_field<float>(grid, [&](std::size_t k) { return main.shape.at(grid.centre(k)) - top[k]; });
  const Mask sound =
      make_field<std::uint8_t>(grid, [&](std::size_t k) { return std::abs(depth[k]) < threshold; });
  std::vector<Level> levels;
  for (const double side : {1, -1}) {
    const Mask off =
        make_field<std::uint8_t>(grid, [&](std::size_t k) { return -side * depth[k] > threshold; });
    for (Patch& patch : patches_of(off)) {
      if (static_cast<double>(patch.size()) * grid.cell_area() < square(narrowest_face)) continue;
      if (side < 0 && !trim_to_step(patch, depth, sound)) continue;
      if (std::optional<Level> level = level_on(patch, top, main)) levels.push_back(std::move(*level));
    }
  }
  return levels;
}

}  // namespace arcmend
