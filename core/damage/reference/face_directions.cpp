#include "damage/reference/face_directions.h"

#include <algorithm>

#include "geometry/mesh/surfels.h"

namespace arcmend {
namespace {

/// The normals sampled from a mesh. Empirical.
constexpr std::size_t normal_sample_count = 3000;
/// The most axes that are returned. Empirical.
constexpr std::size_t most_axes = 4;
/// Normals within this angle of an axis count towards it. Empirical.
constexpr double density_cone_deg = 15;
/// The most normals that are tried as the axis. Empirical.
constexpr std::size_t most_axis_candidates = 131;
/// The times that the axis is moved to the mean of its normals. Empirical.
constexpr int mean_shift_rounds = 4;
/// Normals within this angle of a found axis are removed before the next search. Empirical.
constexpr double face_cone_deg = 22;
/// An axis needs at least one sample in this many. Empirical.
constexpr std::size_t samples_per_face_normal = 16;

/// Normals at equal steps of area, so that the result does not depend on how finely a face is meshed.
std::vector<Vec3> sampled_normals(const Mesh& mesh) {
  const double total = area_of(mesh);
  std::vector<Vec3> normals;
  double passed = 0;
  for (const Triangle& triangle : mesh.triangles) {
    const Vec3 facet = area_vector(mesh, triangle);
    passed += norm(facet);
    while ((static_cast<double>(normals.size()) + 0.5) * total < passed * normal_sample_count)
      normals.push_back(unit(facet));
  }
  return normals;
}

bool within(Vec3 normal, Vec3 axis, double cosine) { return std::abs(dot(normal, axis)) > cosine; }

}  // namespace

Vec3 densest_axis(const std::vector<Vec3>& normals) {
  const double cone = std::cos(radians(density_cone_deg));
  Vec3 axis;
  std::ptrdiff_t most = 0;
  for (std::size_t k = 0; k < normals.size(); k += 1 + normals.size() / most_axis_candidates) {
    const auto count = std::ranges::count_if(normals, [&](Vec3 n) { return within(n, normals[k], cone); });
    if (count <= most) continue;
    most = count;
    axis = normals[k];
  }
  for (int round = 0; round < mean_shift_rounds; ++round) {
    Vec3 sum;
    for (const Vec3 n : normals) {
      if (within(n, axis, cone)) sum = dot(n, axis) > 0 ? sum + n : sum - n;
    }
    axis = unit(sum);
  }
  return axis;
}

std::vector<Vec3> face_axes(const Mesh& mesh) {
  std::vector<Vec3> normals = sampled_normals(mesh);
  std::vector<Vec3> axes;
  while (axes.size() < most_axes && !normals.empty()) {
    const Vec3 axis = densest_axis(normals);
    const auto share =
        std::erase_if(normals, [&](Vec3 n) { return within(n, axis, std::cos(radians(face_cone_deg))); });
    if (share < normal_sample_count / samples_per_face_normal) break;
    axes.push_back(axis);
  }
  return axes;
}

}  // namespace arcmend
