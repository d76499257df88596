#include "prepare/slits.h"

#include "geometry/planar/field_filters.h"
#include "geometry/planar/morphology.h"

namespace arcmend {
namespace {

constexpr double least_slit_depth = 2;
constexpr double slit_aspect = 1.5;
/// Each width that is tried is this share of the one before.
constexpr double width_ratio = 0.8;
/// A pool reaches this many bead widths into a corner from where there is room, so a corner is no slit.
/// Empirical.
constexpr double corner_reach_widths = 0.45;
/// A smaller slit is a spike of the scan. Empirical.
constexpr double least_slit_mm2 = 1.5;
/// Rise over run. Every slit has a wall that is steeper.
constexpr double least_slit_slope = 2.5;

/// The box round the damage's steep walls.
Box steep_part_of(const Face& face, const Damage& damage) {
  const Grid& grid = face.worn.grid();
  Box box;
  grid.for_each_in(damage.bounds, [&](Cell c) {
    const auto is_wall = [&](Cell step) {
      return face.worn.value_or(c + step, no_metal) >
             face.worn[c] + least_slit_slope * grid.cell / std::numbers::sqrt2;
    };
    if (face.labels[c] == damage.id && std::ranges::any_of(side_steps, is_wall)) box.add(grid.centre(c));
  });
  return box;
}

Mask without_specks(Mask cells) {
  bool has_any = false;
  for (const Patch& patch : patches_of(cells)) {
    const bool is_speck = static_cast<double>(patch.size()) * cells.grid().cell_area() < least_slit_mm2;
    has_any = has_any || !is_speck;
    for (const std::size_t k : patch) cells[k] = is_speck ? 0 : 1;
  }
  return has_any ? std::move(cells) : Mask();
}

}  // namespace

Mask slit_cells(const Face& face, const Damage& damage, double bead_width) {
  const Box steep = damage.max_depth > least_slit_depth ? steep_part_of(face, damage) : Box{};
  if (steep.empty()) return {};
  const Grid window = face.worn.grid().window_round(steep.grown(2 * bead_width));
  const HeightField worn = face.worn.cropped(window, no_metal);
  const Field<DamageId> labels = face.labels.cropped(window, DamageId::None);
  Mask cells(window);
  for (int rung = 0;; ++rung) {
    const double width = slit_widths * bead_width * std::pow(width_ratio, rung);
    const double depth = std::max(least_slit_depth, slit_aspect * width * std::sqrt(width_ratio));
    // The lowest that a disc of this width gets, anywhere within the pool's reach.
    const HeightField reached =
        eroded(dilated(worn, width / 2), width / 2 + corner_reach_widths * bead_width);
    for (std::size_t k = 0; k < cells.size(); ++k) {
      if (labels[k] == damage.id && reached[k] > worn[k] + depth) cells[k] = 1;
    }
    if (depth == least_slit_depth) return without_specks(std::move(cells));
  }
}

}  // namespace arcmend
