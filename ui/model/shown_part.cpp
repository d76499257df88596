#include "ui/model/shown_part.h"

#include "geometry/mesh/thinning.h"
#include "ui/model/face_cover.h"

namespace arcmend {
namespace {

// A scan that needs thinning is thinned well below the limit, because its repair is large and the paths take
// time to draw too.
constexpr std::size_t most_triangles = 100'000;
constexpr std::size_t thinned_triangles = 45'000;

Vec3 size_of(const Mesh& mesh, const Survey& survey) {
  std::vector<Vec3> sizes{extent_of(mesh)};
  const auto stand = [&](Vec3 up) { sizes.push_back(size_standing(mesh, up)); };
  if (survey.axis) stand(survey.axis->direction);
  if (survey.registration) stand(survey.registration->nominal_to_scan.z);
  if (!survey.faces.empty()) stand(survey.faces[0].chart->up({}));
  return std::ranges::min(sizes, {}, [](Vec3 size) { return size.x * size.y * size.z; });
}

}  // namespace

ShownPart::ShownPart(const ScannedPart& part)
    : mesh(part.mesh.triangles.size() > most_triangles ? thinned(part.mesh, thinned_triangles) : part.mesh),
      size(size_of(mesh, part.survey)),
      groups(triangles_by_face(mesh, part.survey)) {}

}  // namespace arcmend
