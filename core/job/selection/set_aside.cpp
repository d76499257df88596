#include "job/selection/set_aside.h"

#include "base/append.h"
#include "base/numbers.h"
#include "geometry/mesh/surfels.h"
#include "geometry/planar/field_filters.h"
#include "job/selection/cut_damage.h"
#include "scan/selection/divided_scan.h"
#include "scan/top_view.h"

namespace arcmend {
namespace {

/// The area for each collision point, and the limits on their number. Empirical.
constexpr double obstacle_mm2_per_point = 2;
constexpr double fewest_obstacle_points = 1000;
constexpr double most_obstacle_points = 80'000;

/// The highest point of the reference surface over a face's damages.
double top_of_repair(const Face& face) {
  double top = -infinity;
  for (std::size_t k = 0; k < face.labels.size(); ++k) {
    if (face.labels[k] != DamageId::None) top = std::fmax(top, face.nominal[k]);
  }
  return top;
}

/// Puts what stands higher than the repair into the face's heights, so that the torch leans away from it and
/// travels over it. What hangs over a damage is no such wall, and is left to the collision checks.
void raise_obstacle(const Mesh& obstacle, const Mesh& turned, double threshold, Face& face) {
  const Grid& grid = face.worn.grid();
  const Viewport viewport{grid, top_of_repair(face) + threshold};
  if (!std::isfinite(viewport.lowest)) return;
  const HeightField front = view_through(obstacle, *face.chart, viewport).top;
  const HeightField back = view_through(turned, *face.chart, viewport).top;
  const HeightField top =
      make_field<float>(grid, [&](std::size_t k) { return std::fmax(front[k], back[k]); });
  for (const Patch& patch : patches_of(metal_of(top))) {
    if (std::ranges::any_of(patch, [&](std::size_t k) { return face.labels[k] != DamageId::None; })) continue;
    for (const std::size_t k : patch) face.worn[k] = face.nominal[k] = std::fmax(face.worn[k], top[k]);
  }
}

void add_obstacle(const Mesh& obstacle, Survey& survey) {
  const double count =
      std::clamp(area_of(obstacle) / obstacle_mm2_per_point, fewest_obstacle_points, most_obstacle_points);
  append(survey.collision_points, points_of(surfels_of(obstacle, static_cast<std::size_t>(count))));
  survey.collision_meshes.push_back(std::make_shared<const TriangleTree>(obstacle));
  // Nothing says which way a loose body is wound.
  const Mesh turned = inside_out(obstacle);
  for (Face& face : survey.faces) raise_obstacle(obstacle, turned, survey.threshold, face);
}

}  // namespace

SetAside set_aside(Surface& scan, const Selection& selection) {
  if (selection == Selection{}) return {};
  const double whole_mm2 = area_of(scan.mesh);
  DividedScan parts = divided(std::move(scan.mesh), selection);
  scan.mesh = std::move(parts.part);
  if (parts.volume_mm3 > 0) scan.side = Side::AsSeen;
  SetAside aside{std::move(parts.other_bodies), std::move(parts.cropped_off), area_of(scan.mesh) / whole_mm2,
                 parts.volume_mm3};
  const auto report = [&](ProblemCode code, const Mesh& mesh) {
    const double area_mm2 = area_of(mesh);
    if (area_mm2 > 0)
      aside.problems.push_back({code, {rounded(area_mm2 / 100, 1), rounded(100 * area_mm2 / whole_mm2, 1)}});
  };
  report(ProblemCode::BodyChosen, aside.other_bodies);
  report(ProblemCode::Cropped, aside.cropped_off);
  return aside;
}

void account_for(const SetAside& aside, const Mesh& part, Survey& survey) {
  survey.examined_share *= aside.kept_share;
  if (survey.part_volume_mm3 == 0) survey.part_volume_mm3 = aside.part_volume_mm3;
  survey.problems.insert(survey.problems.end(), aside.problems.begin(), aside.problems.end());
  if (area_of(aside.other_bodies) > 0) add_obstacle(aside.other_bodies, survey);
  if (area_of(aside.cropped_off) > 0) {
    add_obstacle(aside.cropped_off, survey);
    report_cut_damages(*survey.collision_meshes.back(), aside.part_volume_mm3 > 0, survey);
    append(survey.problems, cut_hollows(joined(part, aside.cropped_off), survey));
  }
}

}  // namespace arcmend
