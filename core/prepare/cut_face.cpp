#include "prepare/cut_face.h"

#include <unordered_map>

#include "geometry/planar/field_filters.h"
#include "scan/scan_repair.h"

namespace arcmend {
namespace {

/// mm. The view of the scan reaches this far under the face, and this far over it.
constexpr double view_below = 25;
constexpr double view_above = 300;

/// The height of the metal that a cut down to `height` removes from a cell, and the height that is left.
std::pair<double, float> cut_cell(float top, float height, const Depths& depths, Cell c) {
  if (height <= depths.lowest[c]) return {top - height - depths.hidden[c], height};
  if (height < depths.roof[c]) return {top - depths.roof[c], depths.lowest[c]};
  return {top - height, height};
}

/// The walls end at the rim. Beyond it they would rise through the air, and cut whatever stands higher.
void end_at_rim(Cavity& cavity, const Face& face) {
  const Grid& window = cavity.surface.grid();
  const HeightField worn = face.worn.cropped(window, no_metal);
  const Field<DamageId> labels = face.labels.cropped(window, DamageId::None);
  const Mask in_metal = make_field<std::uint8_t>(
      window, [&](std::size_t k) { return cavity.surface[k] < worn[k] || labels[k] == cavity.cut.damage; });
  Mask apart(window);
  for (const Patch& patch : patches_of(in_metal)) {
    if (std::ranges::any_of(patch, [&](std::size_t k) { return labels[k] == cavity.cut.damage; })) continue;
    for (const std::size_t k : patch) apart[k] = 1;
  }
  const Mask near = grown(apart, 3 * window.cell);
  for (std::size_t k = 0; k < near.size(); ++k) {
    if (apart[k] || (near[k] && !in_metal[k])) cavity.surface[k] = no_metal;
  }
}

void add_cavity(const Cavity& cavity, CutFace& cut) {
  const auto clean_up = static_cast<float>(cavity.cut.clean_up);
  for_each_shared(cavity.surface.grid(), cut.surface.grid(), [&](std::size_t k, Cell c) {
    cut.uncut.required[c] = std::fmin(cut.uncut.required[c], cavity.required[k] - clean_up / 2);
    if (!is_metal(cavity.surface[k]) || cut.surface[c] <= cavity.surface[k]) return;
    cut.surface[c] = cavity.surface[k];
    if (cavity.surface[k] < cut.uncut.worn[c] - least_cut) cut.cutters[c] = cavity.cut.damage;
  });
}

void measure(Damage& damage, const Patch& cells, const Face& face) {
  const Grid& grid = face.worn.grid();
  damage.bounds = bounds_of(cells, grid);
  damage.goes_round = goes_right_round(damage.bounds, grid);
  damage.area_mm2 = damage.volume_mm3 = damage.max_depth = 0;
  for (const std::size_t k : cells) {
    const double depth = std::fmax(0, face.nominal[k] - face.worn[k]);
    const double area_mm2 = std::fmax(0, face.area_at(grid.cell_of(k)));
    damage.area_mm2 += area_mm2;
    damage.volume_mm3 += area_mm2 * depth;
    if (depth <= damage.max_depth) continue;
    damage.max_depth = depth;
    damage.deepest = at_height(grid.centre(k), face.worn[k]);
  }
}

}  // namespace

Face extended(const Face& face, const Box& box, const Mesh& scan) {
  Box whole = face.worn.grid().bounds();
  whole.add(box);
  const Grid grid = face.worn.grid().window_round(whole);
  Viewport viewport{grid, infinity, -infinity};
  for (const float height : face.worn.values()) {
    viewport.lowest = std::fmin(viewport.lowest, height - view_below);
    viewport.highest = std::fmax(viewport.highest, height + view_above);
  }
  const HeightField seen = repaired(view_through(scan, *face.chart, viewport)).top;
  Face wider{face.chart, face.worn.cropped(grid, no_metal), face.nominal.cropped(grid, no_metal),
             face.labels.cropped(grid, DamageId::None)};
  const Mask outside = outside_of(wider.worn);
  for (std::size_t k = 0; k < grid.size(); ++k) {
    if (outside[k]) wider.worn[k] = wider.nominal[k] = seen[k];
  }
  return wider;
}

CutFace with_cavities(const Face& face, const Depths& depths, std::span<Cavity> cavities) {
  const Grid& grid = face.worn.grid();
  CutFace cut{
      face, {face.worn, HeightField(grid, no_metal)}, HeightField(grid, no_metal), Field<DamageId>(grid)};
  std::unordered_map<DamageId, Cavity*> by_damage;
  for (Cavity& cavity : cavities) {
    end_at_rim(cavity, face);
    add_cavity(cavity, cut);
    by_damage[cavity.cut.damage] = &cavity;
  }
  grid.for_each([&](Cell c) {
    if (cut.cutters[c] == DamageId::None) return;
    const auto [removed, height] = cut_cell(face.worn[c], cut.surface[c], depths, c);
    const Vec2 stretch = face.chart->stretch(at_height(grid.centre(c), (face.worn[c] + height) / 2));
    by_damage[cut.cutters[c]]->cut.removed_mm3 += removed * stretch.x * stretch.y * grid.cell_area();
    cut.face.worn[c] = height;
    if (!is_metal(face.nominal[c])) cut.face.nominal[c] = face.worn[c];
    if (face.labels[c] == DamageId::None) cut.face.labels[c] = cut.cutters[c];
  });
  return cut;
}

CutFace cropped(const CutFace& cut, const Box& box) {
  const Grid grid = cut.surface.grid().window_round(box);
  const auto part = [&](const HeightField& field) { return field.cropped(grid, no_metal); };
  return {{cut.face.chart, part(cut.face.worn), part(cut.face.nominal),
           cut.face.labels.cropped(grid, DamageId::None)},
          {part(cut.uncut.worn), part(cut.uncut.required)},
          part(cut.surface),
          cut.cutters.cropped(grid, DamageId::None)};
}

void measure_again(Survey& survey, std::size_t face) {
  const Face& own = survey.faces[face];
  std::vector<Patch> cells(survey.damages.size() + 1);
  for (std::size_t k = 0; k < own.labels.size(); ++k) {
    if (own.labels[k] != DamageId::None) cells[number_of(own.labels[k])].push_back(k);
  }
  for (Damage& damage : survey.damages) {
    if (const Patch& patch = cells[number_of(damage.id)]; !patch.empty()) measure(damage, patch, own);
  }
}

}  // namespace arcmend
