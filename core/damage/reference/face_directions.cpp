#include "damage/reference/face_directions.h"

#include <algorithm>

#include "geometry/mesh/surfels.h"

namespace arcmend {
namespace {

constexpr std::size_t sample_count = 3000;
constexpr std::size_t most_axes = 4;

/// Normals at even steps of area, so that 28 triangles and two million weigh alike.
std::vector<Vec3> sampled_normals(const Mesh& mesh) {
  const double total = area_of(mesh);
  std::vector<Vec3> normals;
  double passed = 0;
  for (const Triangle& triangle : mesh.triangles) {
    const Vec3 facet = area_vector(mesh, triangle);
    passed += norm(facet);
    while ((static_cast<double>(normals.size()) + 0.5) * total < passed * sample_count)
      normals.push_back(unit(facet));
  }
  return normals;
}

bool within(Vec3 normal, Vec3 axis, double cosine) { return std::abs(dot(normal, axis)) > cosine; }

}  // namespace

Vec3 densest_axis(const std::vector<Vec3>& normals) {
  const double cone = std::cos(radians(15));
  Vec3 axis;
  std::ptrdiff_t most = 0;
  for (std::size_t k = 0; k < normals.size(); k += 1 + normals.size() / 131) {
    const auto count = std::ranges::count_if(normals, [&](Vec3 n) { return within(n, normals[k], cone); });
    if (count <= most) continue;
    most = count;
    axis = normals[k];
  }
  for (int round = 0; round < 4; ++round) {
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
    const auto share = std::erase_if(normals, [&](Vec3 n) { return within(n, axis, std::cos(radians(22))); });
    if (share < sample_count / 16) break;
    axes.push_back(axis);
  }
  return axes;
}

}  // namespace arcmend
