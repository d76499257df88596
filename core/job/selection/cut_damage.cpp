#include "job/selection/cut_damage.h"

#include "base/numbers.h"
#include "geometry/planar/field_filters.h"
#include "scan/top_view.h"

namespace arcmend {
namespace {

/// A damage reaches a cut if what was cropped off is within this many cells of it. Empirical.
constexpr double cut_reach_cells = 3;
/// For the view of the plate as it was before the crop. Empirical.
constexpr Resolution uncropped_resolution{.finest_cell = 0.8, .most_cells = 500'000};
/// A hollow is cut if it has this area on each side of the cut. Empirical.
constexpr double least_piece_mm2 = 10;

/// The deepest point of a damage that lies at the cut. In a slanted chart, the reference surface ends at the
/// cut before the floor does, so the whole depth of each cell is tested.
std::optional<Vec3> cut_in(const Damage& damage, const Face& face, const TriangleTree& cropped_off) {
  const Grid& grid = face.worn.grid();
  const double reach = cut_reach_cells * grid.cell;
  std::optional<Vec3> cut;
  double deepest = -infinity;
  grid.for_each_in(damage.bounds, [&](Cell c) {
    const double depth = face.nominal[c] - face.worn[c];
    if (face.labels[c] != damage.id || !(depth > deepest)) return;
    const auto at = [&](double rise) {
      return face.chart->to_space(at_height(grid.centre(c), face.worn[c] + rise));
    };
    if (!cropped_off.meets({at(-reach), at(std::max(0.0, depth) + reach), reach})) return;
    cut = at(0);
    deepest = depth;
  });
  return cut;
}

double level_of(const Face& face) {
  std::vector<double> heights;
  std::ranges::copy_if(face.nominal.values(), std::back_inserter(heights), is_metal);
  return median_of(std::move(heights));
}

/// The table round a part is not enclosed: it runs out of the scan.
bool is_enclosed(const Patch& hollow, const Mask& outside) {
  return std::ranges::none_of(hollow, [&](std::size_t k) {
    return std::ranges::any_of(
        side_steps, [&](Cell step) { return outside.value_or(outside.grid().cell_of(k) + step, 1) != 0; });
  });
}

/// A point of the hollow on the face, if the hollow goes on beyond the face and holds no damage.
std::optional<Vec3> unfound_piece_of(const Patch& hollow, const HeightField& top, const Face& face) {
  const Grid& grid = top.grid();
  Patch kept;
  for (const std::size_t k : hollow) {
    if (face.labels.value_or(grid.centre(k), DamageId::None) != DamageId::None) return std::nullopt;
    if (is_metal(face.worn.value_or(grid.centre(k), no_metal))) kept.push_back(k);
  }
  if (static_cast<double>(std::min(kept.size(), hollow.size() - kept.size())) * grid.cell_area() <
      least_piece_mm2)
    return std::nullopt;
  const std::size_t middle = kept[kept.size() / 2];
  return face.chart->to_space(at_height(grid.centre(middle), top[middle]));
}

}  // namespace

void report_cut_damages(const TriangleTree& cropped_off, bool was_closed, Survey& survey) {
  for (Damage& damage : survey.damages) {
    std::optional<Vec3> cut = cut_in(damage, survey.faces[damage.face], cropped_off);
    // A closed scan has no edge but the cut.
    if (!cut && was_closed && damage.reaches_scan_edge) cut = survey.place_of(damage);
    if (!cut) continue;
    damage.reaches_scan_edge = damage.doubt || damage.is_cladding;
    if (!damage.reaches_scan_edge)
      survey.problems.push_back(
          {ProblemCode::CropCutsDamage, {phrase("damage {0}", number_of(damage.id))}, cut});
  }
}

std::vector<Problem> cut_hollows(const Mesh& uncropped, const Survey& survey) {
  std::vector<Problem> problems;
  if (survey.shape != Shape::Plane) return problems;
  for (const Face& face : survey.faces) {
    const HeightField top = top_view(uncropped, *face.chart, uncropped_resolution).top;
    const Mask outside = outside_of(top);
    // The bow is not known beyond the crop, so the face is taken as level, and lower by all of its bow.
    const double rim = level_of(face) - survey.bow - survey.threshold;
    for (const Patch& hollow :
         patches_of(make_field<std::uint8_t>(top.grid(), [&](std::size_t k) { return top[k] < rim; }))) {
      if (const std::optional<Vec3> place =
              is_enclosed(hollow, outside) ? unfound_piece_of(hollow, top, face) : std::nullopt)
        problems.push_back({ProblemCode::CropCutsDamage, {phrase("a hollow")}, place});
    }
  }
  return problems;
}

}  // namespace arcmend
