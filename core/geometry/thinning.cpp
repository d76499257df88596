#include "geometry/thinning.h"

#include "geometry/surfels.h"
#include "geometry/voxel.h"

namespace arcmend {

Mesh thinned(const Mesh& mesh, std::size_t most_triangles) {
  if (mesh.triangles.size() <= most_triangles) return mesh;
  // A surface askew to the lattice passes through about one and a half cubes for each cube's face, with two
  // triangles in each.
  const double cube = std::sqrt(3 * area_of(mesh) / static_cast<double>(most_triangles));
  Mesh light;
  VoxelMap<std::uint32_t> cubes;
  std::vector<std::uint32_t> numbers;
  std::vector<double> counts;
  numbers.reserve(mesh.vertices.size());
  for (const Vec3 vertex : mesh.vertices) {
    const auto [entry, is_new] = cubes.try_emplace(Voxel::at(vertex - mesh.vertices[0], cube),
                                                   static_cast<std::uint32_t>(counts.size()));
    if (is_new) {
      light.vertices.push_back(vertex);
      counts.push_back(0);
    }
    const std::uint32_t number = numbers.emplace_back(entry->second);
    light.vertices[number] = mix(light.vertices[number], vertex, 1 / ++counts[number]);
  }
  for (const Triangle& t : mesh.triangles) {
    const Triangle merged{numbers[t[0]], numbers[t[1]], numbers[t[2]]};
    if (merged[0] != merged[1] && merged[1] != merged[2] && merged[2] != merged[0])
      light.triangles.push_back(merged);
  }
  return light;
}

}  // namespace arcmend
