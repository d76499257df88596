#include "scan/cleanup/outer_side.h"

#include <functional>

#include "geometry/mesh/neighbours.h"
#include "scan/cleanup/topology.h"

namespace arcmend {
namespace {

/// More normals add nothing to the vote.
constexpr std::size_t most_normals = 50'000;
/// The hints decide a piece if the mean cosine between them and its normals is this far from zero. Normals of
/// random sign, or a viewpoint in the plane of the scan, do not reach it. Empirical.
constexpr double least_agreement = 0.3;

/// `outward_at` gives a unit vector out of the metal at a place.
bool face_along(Mesh& mesh, const std::function<Vec3(Vec3)>& outward_at) {
  const Pieces pieces = pieces_of(mesh);
  std::vector<double> votes(pieces.count);
  std::vector<double> areas(pieces.count);
  for (std::size_t k = 0; k < mesh.triangles.size(); ++k) {
    const Vec3 facet = area_vector(mesh, mesh.triangles[k]);
    votes[pieces.of_triangle[k]] += dot(facet, outward_at(middle_of(mesh, mesh.triangles[k])));
    areas[pieces.of_triangle[k]] += norm(facet);
  }
  double decided_lead = 0;
  for (std::size_t k = 0; k < pieces.count; ++k)
    decided_lead += std::abs(votes[k]) > least_agreement * areas[k] ? areas[k] : -areas[k];
  if (decided_lead <= 0) return false;
  for (std::size_t k = 0; k < mesh.triangles.size(); ++k) {
    const std::uint32_t piece = pieces.of_triangle[k];
    if (votes[piece] < -least_agreement * areas[piece]) std::swap(mesh.triangles[k][1], mesh.triangles[k][2]);
  }
  return true;
}

}  // namespace

Surfels sampled_normals(const std::vector<Vec3>& points, const std::vector<Vec3>& normals) {
  Surfels sample;
  if (normals.size() != points.size()) return sample;
  for (std::size_t k = 0; k < points.size(); k += 1 + points.size() / most_normals) {
    if (std::isnormal(norm(normals[k]))) sample.push_back({points[k], unit(normals[k])});
  }
  return sample;
}

bool face_as_hinted(Mesh& mesh, const SideHints& hints) {
  if (hints.normals.size() >= Neighbours::count) {
    const std::vector<Vec3> points = points_of(hints.normals);
    const Neighbours neighbours(points, Neighbours::Distance::InSpace);
    if (face_along(mesh, [&](Vec3 p) { return hints.normals[neighbours.nearest(p)].normal; })) return true;
  }
  if (hints.viewpoint) return face_along(mesh, [eye = *hints.viewpoint](Vec3 p) { return unit(eye - p); });
  return hints.faces_z && face_along(mesh, [](Vec3 /*place*/) { return Vec3{0, 0, 1}; });
}

bool is_concave(const Mesh& mesh) {
  const Vec3 centre = centre_of(mesh.vertices);
  double outwardness = 0;
  for (const Triangle& triangle : mesh.triangles)
    outwardness += dot(area_vector(mesh, triangle), middle_of(mesh, triangle) - centre);
  return outwardness < 0;
}

}  // namespace arcmend
