#include "ui/model/shown_part.h"

#include "geometry/mesh/thinning.h"
#include "scan/selection/brushed.h"
#include "scan/selection/divided_scan.h"
#include "ui/model/face_cover.h"

namespace arcmend {
namespace {

// A scan that needs thinning is thinned well below the limit, because its repair is large and the paths take
// time to draw too.
constexpr std::size_t most_triangles = 100'000;
constexpr std::size_t thinned_triangles = 45'000;
/// In mm. It keeps a skin from flickering through the surface.
constexpr double skin_lift = 0.15;

Vec3 size_of(const Mesh& mesh, const Survey& survey) {
  std::vector<Vec3> sizes{extent_of(mesh)};
  const auto stand = [&](Vec3 up) { sizes.push_back(size_standing(mesh, up)); };
  if (survey.axis) stand(survey.axis->direction);
  if (survey.registration) stand(survey.registration->nominal_to_scan.z);
  if (!survey.faces.empty()) stand(survey.faces[0].chart->up({}));
  return std::ranges::min(sizes, {}, [](Vec3 size) { return size.x * size.y * size.z; });
}

Mesh for_drawing(const Mesh& mesh) {
  return mesh.triangles.size() > most_triangles ? thinned(mesh, thinned_triangles) : mesh;
}

/// It is on both sides, because an open scan may be wound either way.
Mesh skin_under(std::span<const Mark> strokes, const Mesh& mesh) {
  Mesh skin;
  for (const Mark& stroke : strokes) {
    const Mesh patch = brushed(mesh, stroke.points, stroke.radius);
    std::vector<Vec3> normals(patch.vertices.size());
    for (const Triangle& t : patch.triangles) {
      for (const std::uint32_t k : t) normals[k] = normals[k] + area_vector(patch, t);
    }
    for (const double lift : {skin_lift, -skin_lift}) {
      Mesh side = patch;
      for (std::size_t k = 0; k < normals.size(); ++k)
        side.vertices[k] = side.vertices[k] + lift * unit(normals[k]);
      skin = joined(std::move(skin), side);
    }
  }
  return skin;
}

}  // namespace

ShownPart::ShownPart(const ScannedPart& part, const SurveySettings& settings)
    : mesh(for_drawing(part.mesh)),
      size(size_of(mesh, part.survey)),
      groups(triangles_by_face(mesh, part.survey, settings.marks)),
      set_aside(for_drawing(part.set_aside)),
      whole(joined(mesh, set_aside)),
      marked_sound(skin_under(settings.sound, mesh)),
      uncut(part.uncut ? std::make_shared<const ShownPart>(*part.uncut, settings) : nullptr) {}

}  // namespace arcmend
