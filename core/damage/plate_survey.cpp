#include "damage/plate_survey.h"

#include <utility>

#include "base/append.h"
#include "base/numbers.h"
#include "base/parallel.h"
#include "damage/coverage.h"
#include "damage/plate_view.h"
#include "damage/reference/face_directions.h"
#include "damage/sound/marked_metal.h"
#include "geometry/mesh/surfels.h"
#include "scan/sound_face.h"
#include "scan/top_view.h"

namespace arcmend {
namespace {

/// For the first rough view from each direction. Empirical.
constexpr Resolution glance_resolution{.finest_cell = 0.8, .most_cells = 60'000};
/// A view is from inside the metal if the opposite view's `front_share` is greater by this much. Empirical.
constexpr double least_inside_lead = 0.5;
/// A view with less than this share of the broadest view's area is of a narrow side. Empirical.
constexpr double least_broad_view_share = 0.5;
/// A fit with a lower `SoundFace::score` is not a face. Empirical.
constexpr double least_face_score = 0.2;
/// A face that scores this much less than the best one is dropped. Empirical.
constexpr double face_score_margin = 0.3;
/// Opposite faces whose bows differ by this many thresholds get a warning. Empirical.
constexpr double unequal_bow_thresholds = 2;

/// A plate's greatest bow and waviness, as a share of its diagonal. Empirical.
constexpr double auto_unevenness_share = 0.025;
/// The same if the settings ask for a shape. Empirical.
constexpr double asked_unevenness_share = 0.06;
/// In mm. It is added to either limit. Empirical.
constexpr double unevenness_allowance = 0.5;
/// The waviness from crest to trough, in standard deviations of the noise. Empirical.
constexpr double waviness_sigmas = 8;
/// A side counts as the long one if it is over this share of the other. Empirical.
constexpr double near_square_ratio = 0.95;

/// The area for each collision point. Empirical.
constexpr double plate_mm2_per_point = 2;
/// The limits on the number of collision points. Empirical.
constexpr double fewest_plate_points = 10'000.0;
constexpr double most_plate_points = 80'000.0;

/// A face whose bow and waviness exceed this share of its diagonal does not belong to a plate.
double greatest_unevenness(const SurveySettings& settings) {
  return settings.shape ? asked_unevenness_share : auto_unevenness_share;
}

/// A coarse view of the part from one direction.
struct Glance {
  Frame frame;
  double seen_area_mm2 = 0;
  double front_share = 0;
  std::optional<SoundFace> face;
  SideKind side = SideKind::Broad;

  bool is_curved(const SurveySettings& settings) const {
    return face &&
           face->bow + waviness_sigmas * face->noise >
               greatest_unevenness(settings) * norm(bounds_of(face->hull).size()) + unevenness_allowance;
  }
  bool has_face() const {
    if (!face) return false;
    const Vec2 size = bounds_of(face->hull).size();
    return face->score >= least_face_score && std::min(size.x, size.y) >= narrowest_face;
  }
};

Glance glance_from(const SurveyInput& scan, Vec3 direction) {
  const Mesh& mesh = scan.mesh;
  const Frame frame = Frame::facing(mesh.vertices[mesh.triangles[0][0]], direction);
  const TopView view = top_view(mesh, PlaneChart(frame), glance_resolution);
  const auto cells = std::ranges::count_if(view.top.values(), is_metal);
  return {frame, static_cast<double>(cells) * view.top.grid().cell_area(), view.front_share,
          fit_marked_face(view.top, PlaneChart(frame), scan)};
}

/// Views of the faces from outside the metal, the broad ones first. An open scan has one outer side, known
/// from the winding of its triangles. A closed scan is seen from outside at both ends of an axis.
std::vector<Glance> outer_views(const SurveyInput& scan) {
  const std::vector<Vec3> axes = face_axes(scan.mesh);
  std::vector<Glance> views(2 * axes.size());
  parallel_for(views.size(), [&](std::size_t k) {
    scan.progress.check();
    views[k] = glance_from(scan, (k % 2 == 0 ? 1.0 : -1.0) * axes[k / 2]);
  });
  double broadest = 0;
  for (const Glance& view : views) broadest = std::max(broadest, view.seen_area_mm2);
  std::vector<Glance> outer;
  for (std::size_t k = 0; k < views.size(); ++k) {
    const double lead = views[k ^ 1].front_share - views[k].front_share;
    if (views[k].seen_area_mm2 < least_broad_view_share * broadest) views[k].side = SideKind::Narrow;
    if (lead < least_inside_lead) outer.push_back(views[k]);
  }
  std::ranges::stable_sort(outer, {}, &Glance::side);
  return outer;
}

/// The direction of the long side of the smallest rectangle round a convex outline.
Vec2 long_side_of(const Ring& hull) {
  Vec2 best{1, 0};
  double least_area = infinity;
  for (std::size_t k = 0; k < hull.size(); ++k) {
    const Vec2 along = unit(hull[(k + 1) % hull.size()] - hull[k]);
    Box box;
    for (const Vec2 p : hull) box.add(Vec2{dot(p, along), cross(along, p)});
    if (box.size().x * box.size().y >= least_area) continue;
    least_area = box.size().x * box.size().y;
    best = box.size().x > near_square_ratio * box.size().y ? along : turned_left(along);
  }
  return best;
}

/// The frame that lies in the face, with its axes parallel to the face's sides.
Frame frame_on(const SoundFace& face, const Frame& view) {
  const Vec2 middle = face.shape.centre;
  const Vec2 slope = face.shape.slope_at(middle);
  const Vec3 side = view.turn(at_height(long_side_of(face.hull), 0));
  return Frame::facing(view.to_parent(at_height(middle, face.shape.at(middle))),
                       view.turn({-slope.x, -slope.y, 1}), side.x < 0 ? -1 * side : side);
}

std::vector<PlateFace> faces_in(const Glance& view, const SurveyInput& scan) {
  if (!view.face || !view.has_face() || view.is_curved(scan.settings)) return {};
  if (view.side == SideKind::Narrow && !scan.settings.cleans_up) return {};
  return survey_view(scan, frame_on(*view.face, view.frame), view.side);
}

bool is_damaged(const PlateFace& face) { return !face.face_damages.damages.empty(); }

/// The faces that one view shows.
struct ViewFaces {
  std::vector<PlateFace> faces;
  SideKind side{};

  /// The best score of a damaged face; 0 if none is damaged.
  double score() const {
    double best = 0;
    for (const PlateFace& face : faces) best = std::max(best, is_damaged(face) ? face.fit.score : 0);
    return best;
  }
};

std::vector<const PlateFace*> all_faces(const std::vector<ViewFaces>& views) {
  std::vector<const PlateFace*> faces;
  for (const ViewFaces& view : views) {
    for (const PlateFace& face : view.faces) faces.push_back(&face);
  }
  return faces;
}

/// A bent plate has the same bow on both faces. If one face has more, that may be broad wear which the fit
/// has followed.
std::optional<Problem> unequal_bow(const std::vector<ViewFaces>& views, const SurveySettings& settings) {
  if (views.size() < 2 || views[0].faces.empty() || views[1].faces.empty()) return std::nullopt;
  const auto [flat, bowed] =
      std::minmax(views[0].faces[0], views[1].faces[0],
                  [](const PlateFace& a, const PlateFace& b) { return a.fit.bow < b.fit.bow; });
  const Chart& chart = *bowed.face_damages.face.chart;
  const bool are_opposite = dot(chart.up({}), flat.face_damages.face.chart->up({})) < -0.5;
  if (!are_opposite ||
      bowed.fit.bow - flat.fit.bow < unequal_bow_thresholds * threshold_for(settings, bowed.fit.noise))
    return std::nullopt;
  return Problem{ProblemCode::BowMayBeWear, {rounded(bowed.fit.bow, 1)}, chart.to_space({})};
}

/// Whether an undamaged view has a hollow that is taken as not wear, and must be reported. If another view
/// has damage, that one shows the part's edges and steps too, so only a marker's dent counts.
bool has_hollow_to_report(const ViewFaces& view, bool has_damage_elsewhere) {
  if (view.score() > 0 || view.faces.empty()) return false;
  return std::ranges::any_of(view.faces[0].face_damages.rejected, [&](const RejectedHollow& hollow) {
    return hollow.kind == HollowKind::Sticker || (view.side == SideKind::Broad && !has_damage_elsewhere);
  });
}

/// The faces of the damaged views that score nearly as well as the best, the greatest lost volume first. With
/// no damage, it is the first face, or none if the part is not a plate.
std::vector<PlateFace> chosen_faces(std::vector<ViewFaces> views) {
  // "No damage" is reported only if every broad side fits a plate. A cone's flat base alone is not enough.
  const bool understood = !views.empty() && views[0].side == SideKind::Broad &&
                          std::ranges::all_of(views, [](const ViewFaces& view) {
                            return view.side == SideKind::Narrow || !view.faces.empty();
                          });
  double best_score = 0;
  for (const ViewFaces& view : views)
    best_score = std::max(best_score, view.side == SideKind::Broad ? view.score() : 0);
  // Nor does damage on a narrow side show that the part is a plate.
  if (!understood && best_score == 0) return {};
  std::vector<PlateFace> faces;
  for (ViewFaces& view : views) {
    if (view.score() > std::max(0.0, best_score - face_score_margin))
      append(faces, std::exchange(view.faces, {}));
  }
  if (faces.empty()) faces = std::exchange(views[0].faces, {});
  for (ViewFaces& view : views) {
    if (has_hollow_to_report(view, best_score > 0)) append(faces, std::move(view.faces));
  }
  std::ranges::stable_sort(faces, std::greater<>{},
                           [](const PlateFace& face) { return face.face_damages.lost_mm3(); });
  return faces;
}

}  // namespace

std::optional<Survey> survey_plate(const SurveyInput& scan) {
  const std::vector<Glance> views = outer_views(scan);
  if (!views.empty() && views.front().is_curved(scan.settings)) return std::nullopt;
  scan.progress.report(Stage::FindingDamage, 0.4);
  std::vector<ViewFaces> examined(views.size());
  parallel_for(views.size(), [&](std::size_t k) { examined[k] = {faces_in(views[k], scan), views[k].side}; });
  const std::optional<Problem> bow = unequal_bow(examined, scan.settings);
  Coverage coverage = coverage_of(scan.mesh, all_faces(examined));
  std::vector<PlateFace> faces = chosen_faces(std::move(examined));
  if (faces.empty()) return std::nullopt;
  const HeightField& chief = faces[0].face_damages.face.worn;
  Survey survey{.shape = Shape::Plane,
                .noise = faces[0].fit.noise,
                .threshold = threshold_for(scan.settings, faces[0].fit.noise),
                .bow = faces[0].fit.bow,
                .area_mm2 = static_cast<double>(std::ranges::count_if(chief.values(), is_metal)) *
                            chief.grid().cell_area(),
                .part_volume_mm3 = scan.volume_mm3};
  survey.collision_points = points_of(
      surfels_of(scan.mesh, static_cast<std::size_t>(std::clamp(survey.area_mm2 / plate_mm2_per_point,
                                                                fewest_plate_points, most_plate_points))));
  std::vector<FaceDamages> face_damages(faces.size());
  for (std::size_t k = 0; k < faces.size(); ++k) face_damages[k] = std::move(faces[k].face_damages);
  gather(survey, std::move(face_damages));
  add_coverage(survey, std::move(coverage));
  if (bow && survey.damages.empty()) survey.problems.push_back(*bow);
  return survey;
}

}  // namespace arcmend
