#include "sample/scanner.h"

#include "base/random.h"

namespace arcmend {

Mesh as_scanned(Mesh mesh, double noise, const Frame& pose, std::uint64_t seed) {
  Random random(seed);
  for (Vec3& vertex : mesh.vertices)
    vertex = pose.to_parent(vertex + Vec3{random.normal(noise), random.normal(noise), random.normal(noise)});
  return mesh;
}

double wobble(Vec2 p, double length) {
  const Vec2 q = (1 / length) * p;
  return 0.5 * std::sin(q.x + 1.7 * std::sin(0.6 * q.y)) +
         0.5 * std::sin(0.83 * q.y + 1.3 * std::cos(0.7 * q.x + 1));
}

}  // namespace arcmend
