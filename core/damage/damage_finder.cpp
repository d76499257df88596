#include "damage/damage_finder.h"

#include "base/numbers.h"
#include "geometry/field_filters.h"

namespace arcmend {
namespace {

/// Scans curl and fray this close to their edge, so damage is never first found there.
constexpr double edge_band = 4;
constexpr double least_deep_area_mm2 = 4;
constexpr double least_steep_wall_mm2 = 40;
constexpr double least_raised_area_mm2 = 100;
constexpr std::size_t most_damages = 60'000;

double depth_at(const Survey& survey, std::size_t k) { return survey.nominal[k] - survey.worn[k]; }

/// The damaged cells away from the edge.
Mask inner_damage(const Survey& survey, const Mask& inner, double fade) {
  const Grid& grid = inner.grid();
  Mask damaged(grid);
  const auto low =
      make_field<std::uint8_t>(grid, [&](std::size_t k) { return inner[k] && depth_at(survey, k) > fade; });
  for (const Patch& patch : patches_of(low)) {
    const auto deep =
        std::ranges::count_if(patch, [&](std::size_t k) { return depth_at(survey, k) > survey.threshold; });
    if (static_cast<double>(deep) * grid.cell_area() < least_deep_area_mm2) continue;
    for (const std::size_t k : patch) damaged[k] = 1;
  }
  return damaged;
}

/// Carries damage straight out through the edge band, but not along it, where the curl would lead it.
Mask carried_to_edge(const Survey& survey, const Mask& damaged, const Mask& inner, double fade) {
  const Field<float> to_damage = distance_to(damaged);
  const Field<float> to_inner = distance_to(inner);
  return make_field<std::uint8_t>(inner.grid(), [&](std::size_t k) {
    return damaged[k] || (!inner[k] && depth_at(survey, k) > fade && to_damage[k] < to_inner[k] + 1.5);
  });
}

Damage measured(const Patch& patch, const Survey& survey, const Mask& outside, double steep_wall) {
  const Grid& grid = survey.worn.grid();
  Damage damage{.bounds = bounds_of(patch, grid)};
  double steep_mm2 = 0;
  for (const std::size_t k : patch) {
    const Cell c = grid.cell_of(k);
    const Vec3 floor = at_height(grid.centre(c), survey.worn[k]);
    const double depth = depth_at(survey, k);
    const Vec2 stretch = survey.chart->stretch(floor + Vec3{0, 0, depth / 2});
    const double area = grid.cell_area() * stretch.x * stretch.y;
    damage.area_mm2 += area;
    damage.volume_mm3 += area * depth;
    if (depth > damage.max_depth) {
      damage.max_depth = depth;
      damage.deepest = floor;
    }
    const auto rise = [&](Cell step) {
      return survey.worn[c + step] - survey.worn[c + Cell{-step.i, -step.j}];
    };
    const double slope = std::hypot(rise({1, 0}) / stretch.x, rise({0, 1}) / stretch.y) / (2 * grid.cell);
    if (slope > std::tan(steep_wall + radians(4))) steep_mm2 += area * slope;  // 4° is the scatter of a scan.
    for (const Cell step : side_steps) {
      if (!is_metal(survey.worn[c + step]) && !outside[c + step]) damage.hole = floor;
    }
  }
  damage.has_steep_walls = steep_mm2 > least_steep_wall_mm2;
  return damage;
}

void report_raised_metal(Survey& survey, const Mask& inner) {
  const Grid& grid = inner.grid();
  double area = 0;
  std::size_t highest = 0;
  for (std::size_t k = 0; k < inner.size(); ++k) {
    if (!inner[k] || !(depth_at(survey, k) < -2 * survey.threshold)) continue;
    if (area == 0 || depth_at(survey, k) < depth_at(survey, highest)) highest = k;
    area += grid.cell_area();
  }
  if (area < least_raised_area_mm2) return;
  survey.problems.push_back({ProblemCode::RaisedMetal,
                             {rounded(-depth_at(survey, highest), 1)},
                             survey.chart->to_space(at_height(grid.centre(highest), survey.worn[highest]))});
}

/// Holes in sound metal may be meant, as bolt holes are, so they fail nothing.
void report_holes(Survey& survey, const Mask& outside) {
  const Grid& grid = outside.grid();
  std::vector<Patch> holes = patches_of(make_field<std::uint8_t>(
      grid, [&](std::size_t k) { return !is_metal(survey.worn[k]) && !outside[k]; }));
  std::erase_if(holes, [&](const Patch& hole) {
    return std::ranges::any_of(hole, [&](std::size_t k) {
      return std::ranges::any_of(
          side_steps, [&](Cell step) { return survey.labels[grid.cell_of(k) + step] != DamageId::None; });
    });
  });
  if (holes.empty()) return;
  const Patch& largest = *std::ranges::max_element(holes, {}, &Patch::size);
  survey.problems.push_back({ProblemCode::HoleInFace,
                             {static_cast<double>(holes.size()),
                              rounded(static_cast<double>(largest.size()) * grid.cell_area() / 100, 1)},
                             survey.chart->to_space(at_height(bounds_of(largest, grid).centre(), 0))});
}

/// Whether a low patch of an open scan is the table under the part: it lies along the scan's edge more than
/// along the face, and a cliff or a gap parts it from the face.
bool is_background(const Patch& patch, const Survey& survey, const Mask& outside,
                   const Field<float>& to_sound) {
  const Grid& grid = outside.grid();
  int edge_lead = 0;
  std::vector<double> depths;
  std::vector<double> depths_at_foot;
  for (const std::size_t k : patch) {
    for (const Cell step : side_steps) {
      const Cell next = grid.cell_of(k) + step;
      if (outside[next]) ++edge_lead;
      if (to_sound[next] == 0) --edge_lead;
    }
    depths.push_back(depth_at(survey, k));
    if (std::abs(to_sound[k] - 3) < grid.cell) depths_at_foot.push_back(depth_at(survey, k));
  }
  const double depth = median_of(std::move(depths));
  return edge_lead > 0 && depth > 3 &&
         (depths_at_foot.empty() || median_of(std::move(depths_at_foot)) > 0.8 * depth);
}

/// Takes the background out of the patches, with one warning for it all.
void drop_background(std::vector<Patch>& patches, Survey& survey, const Mask& damaged, const Mask& outside) {
  const Grid& grid = outside.grid();
  const Field<float> to_sound = distance_to(make_field<std::uint8_t>(
      grid, [&](std::size_t k) { return !damaged[k] && std::abs(depth_at(survey, k)) < survey.threshold; }));
  std::optional<Problem> warning;
  std::erase_if(patches, [&](const Patch& patch) {
    if (!is_background(patch, survey, outside, to_sound)) return false;
    const std::size_t k = patch[patch.size() / 2];
    warning = {ProblemCode::Background,
               {rounded(depth_at(survey, k), 0)},
               survey.chart->to_space(at_height(grid.centre(k), survey.worn[k]))};
    return true;
  });
  if (warning) survey.problems.push_back(*warning);
}

void label_damages(Survey& survey, const Mask& damaged, const Mask& seeds, const Mask& outside,
                   double steep_wall) {
  std::vector<Patch> patches = patches_of(damaged);
  std::erase_if(patches, [&](const Patch& patch) {
    return std::ranges::none_of(patch, [&](std::size_t k) { return seeds[k]; });
  });
  if (survey.part_volume_mm3 == 0) drop_background(patches, survey, damaged, outside);
  std::vector<std::pair<Damage, Patch>> found;
  for (Patch& patch : patches) {
    const Damage damage = measured(patch, survey, outside, steep_wall);
    found.emplace_back(damage, std::move(patch));
  }
  if (found.size() > most_damages) throw InputError(ProblemCode::NoSoundFace, {});
  std::ranges::stable_sort(found, std::greater<>{}, [](const auto& entry) { return entry.first.volume_mm3; });
  for (auto& [damage, patch] : found) {
    damage.id = static_cast<DamageId>(survey.damages.size() + 1);
    for (const std::size_t k : patch) survey.labels[k] = damage.id;
    survey.damages.push_back(damage);
  }
}

}  // namespace

void find_damages(Survey& survey, const Mask& outside, double steep_wall) {
  const Grid& grid = survey.worn.grid();
  const double fade = std::min(std::max(0.15, 2.5 * survey.noise), survey.threshold);
  const Field<float> to_edge = distance_to(outside);
  const auto inner = make_field<std::uint8_t>(grid, [&](std::size_t k) { return to_edge[k] > edge_band; });
  report_raised_metal(survey, inner);
  survey.labels = Field<DamageId>(grid, DamageId::None);
  const Mask seeds = inner_damage(survey, inner, fade);
  if (std::ranges::count(seeds.values(), 1) > 0) {
    label_damages(survey, carried_to_edge(survey, seeds, inner, fade), seeds, outside, steep_wall);
  }
  report_holes(survey, outside);
}

}  // namespace arcmend
