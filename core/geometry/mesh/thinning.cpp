#include "geometry/mesh/thinning.h"

#include "geometry/mesh/surfels.h"
#include "geometry/mesh/voxel.h"

namespace arcmend {

Clusters clustered(std::span<const Vec3> points, double cube, Vec3 origin) {
  Clusters clusters;
  VoxelMap<std::uint32_t> cubes;
  std::vector<double> counts;
  clusters.numbers.reserve(points.size());
  for (const Vec3 point : points) {
    const auto [entry, is_new] =
        cubes.try_emplace(Voxel::at(point - origin, cube), static_cast<std::uint32_t>(counts.size()));
    if (is_new) {
      clusters.means.push_back(point);
      counts.push_back(0);
    }
    const std::uint32_t number = clusters.numbers.emplace_back(entry->second);
    clusters.means[number] = mix(clusters.means[number], point, 1 / ++counts[number]);
  }
  return clusters;
}

Mesh thinned(const Mesh& mesh, std::size_t most_triangles) {
  if (mesh.triangles.size() <= most_triangles) return mesh;
  // A surface oblique to the lattice crosses about 1.5 cubes for each area of one cube face, and keeps two
  // triangles in each cube.
  const double cube = std::sqrt(3 * area_of(mesh) / static_cast<double>(most_triangles));
  Clusters clusters = clustered(mesh.vertices, cube, mesh.vertices[0]);
  const std::vector<std::uint32_t>& numbers = clusters.numbers;
  Mesh light{std::move(clusters.means)};
  for (const Triangle& t : mesh.triangles) {
    const Triangle merged{numbers[t[0]], numbers[t[1]], numbers[t[2]]};
    if (merged[0] != merged[1] && merged[1] != merged[2] && merged[2] != merged[0])
      light.triangles.push_back(merged);
  }
  return light;
}

}  // namespace arcmend
