#include "damage/survey.h"

#include "base/numbers.h"
#include "base/parallel.h"
#include "damage/damage_finder.h"
#include "damage/face_directions.h"
#include "damage/scan_repair.h"
#include "damage/sound_face.h"
#include "damage/top_view.h"
#include "geometry/polyline.h"

namespace arcmend {
namespace {

constexpr Resolution glance{.finest_cell = 0.8, .most_cells = 60'000};
constexpr Resolution close_look{.finest_cell = 0.4, .most_cells = 4'000'000};
constexpr double least_face_score = 0.2;
/// A face whose bow and waviness exceed this share of its diagonal is not a plate's.
constexpr double greatest_unevenness = 0.025;

/// The part seen roughly from one direction.
struct Glance {
  Frame frame;
  double seen_area_mm2 = 0;
  double front_share = 0;
  std::optional<SoundFace> face;

  bool is_curved() const {
    return face &&
           face->bow + 8 * face->noise > greatest_unevenness * norm(bounds_of(face->hull).size()) + 0.5;
  }
  bool is_plate() const { return face && face->score >= least_face_score && !is_curved(); }
};

Glance glance_from(const Mesh& mesh, Vec3 direction) {
  const Frame frame = Frame::facing(mesh.vertices[mesh.triangles[0][0]], direction);
  const TopView view = top_view(mesh, PlaneChart(frame), glance);
  const auto cells = std::ranges::count_if(view.top.values(), is_metal);
  return {frame, static_cast<double>(cells) * view.top.grid().cell_area(), view.front_share,
          fit_sound_face(view.top)};
}

/// Views of the broad faces from outside the metal. An open scan has one outside, told by the winding of its
/// triangles; a closed one looks the same from both ends of an axis, even if it is wound inside out.
std::vector<Glance> broad_outer_views(const Mesh& mesh, const SurveySettings& settings,
                                      const Progress& progress) {
  const std::vector<Vec3> axes = face_axes(mesh);
  std::vector<Glance> views(2 * axes.size());
  parallel_for(views.size(), [&](std::size_t k) {
    progress.check();
    views[k] = glance_from(mesh, (k % 2 == 0 ? 1.0 : -1.0) * axes[k / 2]);
  });
  double broadest = 0;
  for (const Glance& view : views) broadest = std::max(broadest, view.seen_area_mm2);
  std::vector<Glance> outer;
  for (std::size_t k = 0; k < views.size(); ++k) {
    const double lead = (views[k ^ 1].front_share - views[k].front_share) * (settings.flip ? -1 : 1);
    if (lead < 0.5 && views[k].seen_area_mm2 >= 0.5 * broadest) outer.push_back(views[k]);
  }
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
    best = box.size().x > 0.95 * box.size().y ? along : turned_left(along);
  }
  return best;
}

/// The frame that lies in the face, square with its sides.
Frame frame_on(const SoundFace& face, const Frame& view) {
  const Vec2 middle = face.shape.centre;
  const Vec2 slope = face.shape.slope_at(middle);
  const Vec3 side = view.turn(at_height(long_side_of(face.hull), 0));
  return Frame::facing(view.to_parent(at_height(middle, face.shape.at(middle))),
                       view.turn({-slope.x, -slope.y, 1}), side.x < 0 ? -1 * side : side);
}

struct Face {
  Survey survey;
  double score = 0;

  double lost_mm3() const {
    double volume = 0;
    for (const Damage& damage : survey.damages) volume += damage.volume_mm3;
    return volume;
  }
};

std::optional<Face> survey_face(const Mesh& mesh, const Glance& view, double volume_mm3,
                                const SurveySettings& settings, const Progress& progress) {
  if (!view.face || !view.is_plate()) return std::nullopt;
  Survey survey{.chart = std::make_shared<PlaneChart>(frame_on(*view.face, view.frame)),
                .part_volume_mm3 = volume_mm3};
  RepairedScan scan = repaired(top_view(mesh, *survey.chart, close_look));
  progress.check();
  const std::optional<SoundFace> face = fit_sound_face(scan.top);
  if (!face) return std::nullopt;
  survey.worn = std::move(scan.top);
  const Grid& grid = survey.worn.grid();
  survey.nominal = make_field<float>(grid, [&](std::size_t k) {
    return is_metal(survey.worn[k]) ? face->shape.at(grid.centre(k)) : no_metal;
  });
  survey.noise = face->noise;
  survey.bow = face->bow;
  survey.threshold = settings.threshold.value_or(rounded(0.45 + 4 * face->noise, 2));
  progress.check();
  find_damages(survey, scan.outside, radians(settings.steep_wall_deg));
  // A hollow as deep as half the face is broad is the part's own shape: a bore, or the flank of a shaft.
  const Vec2 size = bounds_of(face->hull).size();
  const auto is_shape = [&](const Damage& damage) { return damage.max_depth > std::min(size.x, size.y) / 2; };
  if (std::ranges::any_of(survey.damages, is_shape)) return std::nullopt;
  return Face{std::move(survey), face->score};
}

/// Of the damaged faces, the one that is most clearly a face; among equals, the one that has lost most.
Survey most_damaged(std::vector<Face> faces) {
  double best_score = 0;
  for (const Face& face : faces) best_score = std::max(best_score, face.score);
  const auto chosen = std::ranges::max_element(
      faces, {}, [&](const Face& face) { return face.score > best_score - 0.3 ? face.lost_mm3() : 0; });
  for (const Face& other : faces) {
    if (dot(other.survey.chart->up({}), chosen->survey.chart->up({})) > -0.9) continue;
    const Damage& damage = other.survey.damages.front();
    // A through hole shows from both sides, and is reported once.
    if (!damage.hole) {
      chosen->survey.problems.push_back(
          {ProblemCode::DamageOnBack, {}, other.survey.chart->to_space(damage.deepest)});
    }
    break;
  }
  return std::move(chosen->survey);
}

Survey choose_face(std::vector<std::optional<Face>> faces, const std::vector<Glance>& views) {
  std::vector<Face> damaged;
  for (std::optional<Face>& face : faces) {
    if (face && !face->survey.damages.empty()) damaged.push_back(std::move(*face));
  }
  if (!damaged.empty()) return most_damaged(std::move(damaged));
  // "No damage" may be said only if every broad side was understood: a cone's flat base proves nothing.
  if (std::ranges::any_of(views, &Glance::is_curved)) throw InputError(ProblemCode::FaceCurved, {});
  const auto understood = [](const std::optional<Face>& face) { return face.has_value(); };
  if (std::ranges::all_of(faces, understood)) {
    for (std::optional<Face>& face : faces) {
      if (face) return std::move(face->survey);
    }
  }
  throw InputError(ProblemCode::NoSoundFace, {});
}

/// Zero for a mesh that is not closed, whose area vectors do not cancel.
double enclosed_volume(const Mesh& mesh) {
  Vec3 opening;
  double area = 0;
  double volume = 0;
  for (const Triangle& triangle : mesh.triangles) {
    const Vec3 facet = area_vector(mesh, triangle);
    opening = opening + facet;
    area += norm(facet);
    volume += dot(facet, mesh.vertices[triangle[0]] - mesh.vertices[0]) / 3;
  }
  return norm(opening) < 1e-3 * area ? std::abs(volume) : 0;
}

}  // namespace

Survey survey_plate(const Mesh& mesh, const SurveySettings& settings, const Progress& progress) {
  progress.report(Stage::FindingDamage, 0);
  const std::vector<Glance> views = broad_outer_views(mesh, settings, progress);
  if (!views.empty() && views.front().is_curved()) throw InputError(ProblemCode::FaceCurved, {});
  progress.report(Stage::FindingDamage, 0.4);
  const double volume_mm3 = enclosed_volume(mesh);
  std::vector<std::optional<Face>> faces(views.size());
  parallel_for(views.size(), [&](std::size_t k) {
    faces[k] = survey_face(mesh, views[k], volume_mm3, settings, progress);
  });
  Survey survey = choose_face(std::move(faces), views);

  progress.report(Stage::FindingDamage, 1);
  return survey;
}

}  // namespace arcmend
