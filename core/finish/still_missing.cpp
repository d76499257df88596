#include "finish/still_missing.h"

#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// Low spots nearer to each other than twice this are welded as one.
constexpr double gathering = 3;

/// Within the damages that were not left out, where the surface found is under the allowance.
Mask low_cells(const Face& face, const HeightField& found, const std::vector<DamageId>& left_out,
               double allowance) {
  const Grid& grid = face.worn.grid();
  const HeightField quiet = blurred(found, noise_reach);
  const auto is_wanted = [&](std::size_t k) {
    return face.labels[k] != DamageId::None && std::ranges::count(left_out, face.labels[k]) == 0;
  };
  const auto is_low = [&](std::size_t k) { return is_wanted(k) && quiet[k] < face.nominal[k] + allowance; };
  const Field<float> inward = distance_to(inverted(grown(make_field<std::uint8_t>(grid, is_low), gathering)));
  return make_field<std::uint8_t>(grid,
                                  [&](std::size_t k) { return is_wanted(k) && inward[k] > gathering - 1; });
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

/// What the later scan does not show stays as it was.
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
