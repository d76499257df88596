#include "finish/still_missing.h"

#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// mm. Low spots that are separated by less than twice this are welded as one.
constexpr double merge_radius = 3;
/// mm. The border that is added round the low spots. Empirical.
constexpr double low_spot_margin = 1;

/// The cells to weld again: where the measured surface is under the allowance, in a damage that was not left
/// out.
Mask low_cells(const Face& face, const HeightField& found, const std::vector<DamageId>& left_out,
               double allowance) {
  const Grid& grid = face.worn.grid();
  const HeightField smoothed_surface = blurred(found, noise_reach);
  const auto is_wanted = [&](std::size_t k) {
    return face.labels[k] != DamageId::None && std::ranges::count(left_out, face.labels[k]) == 0;
  };
  const auto is_low = [&](std::size_t k) {
    return is_wanted(k) && smoothed_surface[k] < face.nominal[k] + allowance;
  };
  const Field<float> inward =
      distance_to(inverted(grown(make_field<std::uint8_t>(grid, is_low), merge_radius)));
  return make_field<std::uint8_t>(
      grid, [&](std::size_t k) { return is_wanted(k) && inward[k] > merge_radius - low_spot_margin; });
}

Damage low_place(const Patch& patch, const Face& face, double allowance) {
  const Grid& grid = face.worn.grid();
  const std::size_t deepest =
      std::ranges::max(patch, {}, [&](std::size_t k) { return face.nominal[k] - face.worn[k]; });
  Damage damage{.max_depth = std::max(0.0F, face.nominal[deepest] - face.worn[deepest]),
                .deepest = at_height(grid.centre(deepest), face.worn[deepest]),
                .bounds = bounds_of(patch, grid)};
  damage.goes_round = goes_right_round(damage.bounds, grid);
  for (const std::size_t k : patch) {
    const double area = face.area_at(grid.cell_of(k));
    damage.area_mm2 += area;
    damage.volume_mm3 += area * std::max(0.0, face.nominal[k] + allowance - face.worn[k]);
  }
  return damage;
}

/// Replaces the worn surface by the measured one. Cells that the rescan does not show keep their heights.
void take_surface(Face& face, const HeightField& found) {
  for (std::size_t k = 0; k < face.worn.size(); ++k) {
    if (is_metal(found[k])) face.worn[k] = found[k];
  }
}

}  // namespace

Survey still_missing(Survey survey, const std::vector<HeightField>& surfaces,
                     const std::vector<DamageId>& left_out, double allowance) {
  survey.damages.clear();
  survey.teeth.clear();
  survey.preparation.reset();
  for (std::size_t k = 0; k < surfaces.size(); ++k) {
    Face& face = survey.faces[k];
    const Mask low = low_cells(face, surfaces[k], left_out, allowance);
    take_surface(face, surfaces[k]);
    face.labels = Field<DamageId>(low.grid(), DamageId::None);
    for (const Patch& patch : patches_of(low)) {
      Damage& damage = survey.damages.emplace_back(low_place(patch, face, allowance));
      damage.id = static_cast<DamageId>(survey.damages.size());
      damage.face = k;
      for (const std::size_t cell : patch) face.labels[cell] = damage.id;
    }
  }
  survey.problems = {{ProblemCode::TopsUp}};
  return survey;
}

}  // namespace arcmend
