#include "damage/chart/cluster_face.h"

#include "base/numbers.h"
#include "damage/detect/damage_finder.h"
#include "geometry/planar/field_filters.h"
#include "scan/scan_repair.h"

namespace arcmend {
namespace {

/// In mm, around a cluster: room for its shallow rim, its beads and the nozzle.
constexpr double cluster_margin = 28;
/// In mm. Metal farther above a cluster is not in the torch's way.
constexpr double headroom = 300;
/// In mm. The view extends this far below the cluster's fringe. Empirical.
constexpr double view_depth_margin = 25;
/// The turned surface replaces the nominal one down to this many times `greatest_undersize`, in chart height.
/// Empirical.
constexpr double as_turned_undersizes = 2;

/// Less hidden wear gets no warning. Empirical.
constexpr double least_hidden_mm2 = 40;
/// Only wear deeper than this many thresholds can count as hidden. Empirical.
constexpr double hidden_depth_thresholds = 1.5;
/// A point is hidden if the surface this many cells away, in every direction, is this many mm above it.
/// Empirical.
constexpr int hidden_test_cells = 4;
constexpr double least_cover_height = 2;

/// Rise over run, 40°. Metal that falls away from a damage more steeply is trimmed. Empirical.
constexpr float steepest_kept_flank = 0.85F;
/// In mm. That slope starts this far below the damage's floor. Empirical.
constexpr float flank_step_down = 1.5F;

/// Beads can span an opening of this area. Empirical.
constexpr double widest_spanned_mm2 = 60;
/// A smaller opening is ignored. Empirical.
constexpr double least_opening_mm2 = 2;
/// In mm. The scan shows an inner surface of the nominal model if it is this near to it. Empirical.
constexpr float inner_surface_tolerance = 0.3F;
/// In mm. That surface is at least this far below the outer one. Empirical.
constexpr float least_opening_depth = 2;
/// An opening has walls if the nominal surface this many cells away, in every direction, is this many mm
/// above it. Empirical.
constexpr int opening_wall_cells = 2;
constexpr float least_opening_wall_height = 1;

Viewport viewport_for(const DamageCluster& cluster, const Chart& chart) {
  Box box;
  double lowest = infinity;
  for (const Vec3 point : cluster.fringe) {
    const Vec3 place = chart.to_chart(point);
    box.add(place.xy());
    lowest = std::min(lowest, place.z);
  }
  box = box.grown(cluster_margin);
  const double period = chart.period();
  const double cell = working_resolution.cell_over({box.size().x, std::max(period, box.size().y)});
  return {period > 0 ? Grid::wrapping(box, period, cell) : Grid::covering(box, cell),
          lowest - view_depth_margin, headroom};
}

/// The cells that hold the cluster's own points. Other clusters may lie in the same view.
Mask own_cells(const DamageCluster& cluster, const Face& face) {
  const Grid& grid = face.worn.grid();
  Mask own(grid);
  for (const WearPoint& point : cluster.points) {
    const Cell cell = grid.cell_at(face.chart->to_chart(point.scanned.at).xy());
    if (grid.contains(cell)) own[cell] = 1;
  }
  return own;
}

std::optional<Problem> wear_out_of_sight(const DamageCluster& cluster, const Face& face, double threshold) {
  std::vector<Vec3> hidden;
  for (const WearPoint& point : cluster.points) {
    const Vec3 place = face.chart->to_chart(point.scanned.at);
    const Cell cell = face.worn.grid().cell_at(place.xy());
    const auto is_above = [&](Cell step) {
      return face.worn.value_or(cell + Cell{hidden_test_cells * step.i, hidden_test_cells * step.j},
                                no_metal) > place.z + least_cover_height;
    };
    if (point.depth > hidden_depth_thresholds * threshold && std::ranges::all_of(all_steps, is_above))
      hidden.push_back(point.scanned.at);
  }
  const double area_mm2 = static_cast<double>(hidden.size()) * cluster.area_each_mm2;
  if (area_mm2 < least_hidden_mm2) return std::nullopt;
  return Problem{ProblemCode::WearOutOfSight, {rounded(area_mm2 / 100, 1)}, hidden[hidden.size() / 2]};
}

/// Outside the damage nothing is to be welded, so the nominal surface takes the worn height wherever they
/// differ by the threshold or more.
void settle_nominal(Face& face, double threshold) {
  for (std::size_t k = 0; k < face.worn.size(); ++k) {
    if (face.labels[k] == DamageId::None && !(std::abs(face.nominal[k] - face.worn[k]) < threshold))
      face.nominal[k] = face.worn[k];
  }
}

HeightField sound_heights(const ReferenceShape& shape, const Chart& chart, const Viewport& viewport) {
  HeightField heights = repaired(view_through(shape.mesh, chart, viewport)).top;
  if (shape.as_turned.triangles.empty()) return heights;
  const HeightField own = repaired(view_through(shape.as_turned, chart, viewport)).top;
  for (std::size_t k = 0; k < own.size(); ++k) {
    if (own[k] < heights[k] && own[k] > heights[k] - as_turned_undersizes * greatest_undersize)
      heights[k] = own[k];
  }
  return heights;
}

/// Wear may break into a drilling or a cavity of the nominal model, which must not be filled. A small opening
/// is bridged, with a warning, as beads will span it. A larger one becomes a hole in the damage.
std::vector<Problem> close_breakthroughs(Face& face, const ReferenceShape& shape, Viewport viewport) {
  const Grid& grid = viewport.grid;
  const auto ceiling =
      make_field<float>(grid, [&](std::size_t k) { return face.worn[k] + inner_surface_tolerance; });
  viewport.ceiling = &ceiling;
  const HeightField inner = view_through(shape.mesh, *face.chart, viewport).top;
  const auto is_inner = [&](std::size_t k) {
    return inner[k] > face.worn[k] - inner_surface_tolerance &&
           face.nominal[k] > face.worn[k] + least_opening_depth;
  };
  const auto is_walled = [&](std::size_t k) {
    return std::ranges::all_of(all_steps, [&](Cell step) {
      const Cell c = grid.cell_of(k) + Cell{opening_wall_cells * step.i, opening_wall_cells * step.j};
      return face.nominal.value_or(c, no_metal) > face.worn[k] + least_opening_wall_height;
    });
  };
  std::vector<Problem> warnings;
  for (const Patch& opening : patches_of(
           make_field<std::uint8_t>(grid, [&](std::size_t k) { return is_inner(k) && is_walled(k); }))) {
    const double area_mm2 = static_cast<double>(opening.size()) * grid.cell_area();
    const std::size_t middle = opening[opening.size() / 2];
    if (area_mm2 < least_opening_mm2) continue;
    for (const std::size_t k : opening) face.worn[k] = no_metal;
    if (area_mm2 > widest_spanned_mm2) continue;
    bridge(opening, face.worn);
    warnings.push_back({ProblemCode::BreaksThrough,
                        {rounded(2 * std::sqrt(area_mm2 / pi), 0)},
                        face.chart->to_space(at_height(grid.centre(middle), face.worn[middle]))});
  }
  return warnings;
}

std::vector<Vec3> places_of(const std::vector<Problem>& problems) {
  std::vector<Vec3> places(problems.size());
  std::ranges::transform(problems, places.begin(),
                         [](const Problem& problem) { return problem.place.value_or(Vec3{}); });
  return places;
}

}  // namespace

void trim_flanks(Face& face) {
  const Grid& grid = face.worn.grid();
  auto floor = make_field<float>(grid, [&](std::size_t k) {
    return face.labels[k] == DamageId::None ? -infinity : face.worn[k] - flank_step_down;
  });
  const auto spread_to = [&](std::size_t k) {
    for (const Cell step : all_steps) {
      const float fall = steepest_kept_flank * static_cast<float>(grid.cell) *
                         (step.i * step.j == 0 ? 1 : std::numbers::sqrt2_v<float>);
      floor[k] = std::max(floor[k], floor.value_or(grid.cell_of(k) + step, floor[k]) - fall);
    }
  };
  for (std::size_t k = 0; k < floor.size(); ++k) spread_to(k);
  for (std::size_t k = floor.size(); k-- > 0;) spread_to(k);
  for (std::size_t k = 0; k < floor.size(); ++k) {
    if (face.labels[k] == DamageId::None && face.worn[k] < floor[k]) face.worn[k] = no_metal;
  }
}

FaceDamages measure_on(std::shared_ptr<const Chart> chart, const DamageCluster& cluster,
                       const SurveyInput& scan, const ReferenceShape& shape, double threshold) {
  scan.progress.check();
  Face face{std::move(chart)};
  const Viewport viewport = viewport_for(cluster, *face.chart);
  RepairedScan worn = repaired(view_through(scan.mesh, *face.chart, viewport));
  face.worn = std::move(worn.top);
  face.nominal = sound_heights(shape, *face.chart, viewport);
  const std::vector<Problem> breakthroughs =
      shape.kind == Shape::Nominal ? close_breakthroughs(face, shape, viewport) : std::vector<Problem>{};
  const Mask own = own_cells(cluster, face);
  FaceDamages face_damages =
      find_damages(std::move(face), scan,
                   {.noise = shape.noise,
                    .threshold = threshold,
                    .outside = std::move(worn.outside),
                    .own = own,
                    .to_clad = std::ranges::any_of(cluster.points, &WearPoint::to_clad),
                    .is_fitted = shape.kind != Shape::Nominal,
                    .axis = shape.axis,
                    .spanned = places_of(breakthroughs),
                    .bridged = std::move(worn.bridged)});
  if (std::ranges::none_of(face_damages.damages, [](const Damage& d) { return d.undercut.has_value(); })) {
    if (const auto hidden = wear_out_of_sight(cluster, face_damages.face, threshold))
      face_damages.problems.push_back(*hidden);
  }
  face_damages.is_watched = std::ranges::any_of(cluster.points, &WearPoint::is_watched);
  if (face_damages.damages.empty() && !face_damages.is_watched)
    return {.problems = std::move(face_damages.problems), .rejected = std::move(face_damages.rejected)};
  face_damages.problems.insert(face_damages.problems.end(), breakthroughs.begin(), breakthroughs.end());
  trim_flanks(face_damages.face);
  settle_nominal(face_damages.face, threshold);
  return face_damages;
}

}  // namespace arcmend
