#include "damage/plate_view.h"

#include "base/numbers.h"
#include "damage/detect/damage_finder.h"
#include "damage/detect/hollow_outline.h"
#include "damage/detect/marks.h"
#include "damage/reference/levels.h"
#include "damage/sound/marked_metal.h"
#include "scan/scan_repair.h"

namespace arcmend {
namespace {

/// For the view in which damage is measured. Empirical.
constexpr Resolution plate_resolution{.finest_cell = 0.4, .most_cells = 4'000'000};
/// A hollow deeper than the face's width over this is not damage. Empirical.
constexpr double shape_depth_divisor = 2;
/// A lower level is damage to fill if the engineer has painted this share of it. Empirical.
constexpr double least_painted_level_share = 0.6;
/// In mm. The slanted cells of the cliff round a level lie within this distance of its outline. Empirical.
constexpr double cliff_width = 2.5;
/// Rise over run. A cell there that is steeper belongs to the cliff. Empirical.
constexpr double least_cliff_slope = 1.5;

struct View {
  const SurveyInput& scan;
  std::shared_ptr<const Chart> chart;
  const RepairedScan& seen;
  SideKind side;
};

/// The cells of a level, less the cliff that falls from its outline.
Mask without_cliff(const Mask& cells, const Mask& beyond, const View& view) {
  const Field<float> to_beyond = distance_to(beyond);
  return make_field<std::uint8_t>(cells.grid(), [&](std::size_t k) {
    return cells[k] &&
           (to_beyond[k] > cliff_width ||
            norm(slope_at(view.seen.top, *view.chart, cells.grid().cell_of(k))) < least_cliff_slope);
  });
}

/// `worn` is the view with no metal outside this level.
PlateFace examined(HeightField worn, const SoundFace& fit, FaceContext context, const View& view) {
  const Grid grid = worn.grid();
  HeightField nominal = make_field<float>(
      grid, [&](std::size_t k) { return is_metal(worn[k]) ? fit.shape.at(grid.centre(k)) : no_metal; });
  context.noise = fit.noise;
  context.threshold = threshold_for(view.scan.settings, fit.noise);
  context.bridged = view.seen.bridged;
  context.is_narrow_side = view.side == SideKind::Narrow;
  view.scan.progress.check();
  return {find_damages({view.chart, std::move(worn), std::move(nominal)}, view.scan, context), fit};
}

/// It keeps the higher levels, which the torch must clear, and ends where a lower one begins.
PlateFace main_face(const View& view, const SoundFace& fit, const std::vector<Level>& levels) {
  const auto is_lower = [](const Level& level) { return level.rise < 0; };
  FaceContext context{.outside = view.seen.outside,
                      .may_be_table = view.scan.volume_mm3 == 0 && !std::ranges::all_of(levels, is_lower)};
  HeightField worn = view.seen.top;
  for (const Level& level : levels) {
    for (std::size_t k = 0; is_lower(level) && k < worn.size(); ++k) {
      if (!level.cells[k]) continue;
      worn[k] = no_metal;
      context.outside[k] = 1;
    }
  }
  return examined(std::move(worn), fit, std::move(context), view);
}

PlateFace level_face(const View& view, const Level& level) {
  const HeightField& top = view.seen.top;
  const Grid& grid = top.grid();
  // A hollow in a pad may be deeper than the pad is high, so all that the level encloses belongs to it.
  const Mask beyond = outside_of(within(top, level.cells));
  HeightField worn =
      within(top, without_cliff(level.rise > 0 ? inverted(beyond) : level.cells, beyond, view));
  const Mask outside = make_field<std::uint8_t>(
      grid, [&](std::size_t k) { return beyond[k] || (is_metal(top[k]) && !is_metal(worn[k])); });
  PlateFace result = examined(std::move(worn), level.fit, {.outside = outside}, view);
  // What stands higher beside it comes back, as an obstacle for the torch.
  Face& face = result.face_damages.face;
  for (std::size_t k = 0; k < grid.size(); ++k) {
    if (outside[k] && top[k] > level.fit.shape.at(grid.centre(k))) face.worn[k] = face.nominal[k] = top[k];
  }
  return result;
}

bool is_painted_over(const Level& level, const View& view) {
  if (view.scan.settings.marks.empty()) return false;
  const Field<Paint> paint = painted_on({view.chart, view.seen.top, view.seen.top}, view.scan.settings.marks);
  double painted = 0;
  for (std::size_t k = 0; k < paint.size(); ++k)
    painted += level.cells[k] && paint[k] == Paint::Added ? 1 : 0;
  return painted >
         least_painted_level_share * static_cast<double>(std::ranges::count(level.cells.values(), 1));
}

void report_lower_level(const Level& level, const View& view, FaceDamages& main) {
  const double area_mm2 =
      static_cast<double>(std::ranges::count(level.cells.values(), 1)) * level.cells.grid().cell_area();
  const Vec3 place = view.chart->to_space(at_height(level.middle, level.fit.shape.at(level.middle)));
  const bool is_open = view.scan.volume_mm3 == 0;
  main.rejected.push_back({is_open ? HollowKind::Table : HollowKind::Step, place, area_mm2,
                           -level.rise * area_mm2, outline_of(level.cells, view.seen.top, *view.chart)});
  main.problems.push_back(is_open ? Problem{ProblemCode::Background, {rounded(-level.rise, 0)}, place}
                                  : design_warning(main.rejected.back()));
}

void doubt_all(PlateFace& face) {
  for (Damage& damage : face.face_damages.damages) {
    if (!damage.is_painted && !damage.is_cladding) damage.doubt = HollowKind::Table;
  }
}

/// A hollow that is deep for the face's width is the part's own shape: a bore, or the flank of a shaft.
bool has_deep_hollow(const PlateFace& face) {
  const Vec2 size = bounds_of(face.fit.hull).size();
  return std::ranges::any_of(face.face_damages.damages, [&](const Damage& damage) {
    return damage.max_depth > std::min(size.x, size.y) / shape_depth_divisor;
  });
}

}  // namespace

std::vector<PlateFace> survey_view(const SurveyInput& scan, const Frame& frame, SideKind side) {
  const auto chart = std::make_shared<PlaneChart>(frame);
  const RepairedScan seen = repaired(top_view(scan.mesh, *chart, plate_resolution));
  scan.progress.check();
  const std::optional<SoundFace> fit = fit_marked_face(seen.top, *chart, scan);
  if (!fit) return {};
  const View view{scan, chart, seen, side};
  std::vector<Level> levels;
  if (scan.settings.cleans_up)
    levels = other_levels_of(seen.top, *fit, threshold_for(scan.settings, fit->noise));
  std::erase_if(levels, [&](const Level& level) { return level.rise < 0 && is_painted_over(level, view); });
  std::vector<PlateFace> faces{main_face(view, *fit, levels)};
  if (has_deep_hollow(faces[0])) return {};
  for (const Level& level : levels) {
    PlateFace face = level_face(view, level);
    if (level.rise < 0) report_lower_level(level, view, faces[0].face_damages);
    if (has_deep_hollow(face) || face.face_damages.damages.empty()) continue;
    // An open scan does not show whether two levels are one part. The lower one may be the table.
    if (scan.volume_mm3 == 0) doubt_all(level.rise < 0 ? face : faces[0]);
    faces.push_back(std::move(face));
  }
  return faces;
}

}  // namespace arcmend
