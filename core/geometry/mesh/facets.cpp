#include "geometry/mesh/facets.h"

#include <algorithm>

namespace arcmend {
namespace {

struct Side {
  std::pair<std::uint32_t, std::uint32_t> ends;
  Vec3 normal;
  double width = 0;  // Of its triangle, square to it.
};

std::vector<Side> sides_of_broad_facets(const Mesh& mesh) {
  constexpr double least_width = 4;
  std::vector<Side> sides;
  for (const Triangle& t : mesh.triangles) {
    const Vec3 facet = area_vector(mesh, t);
    for (std::size_t k = 0; k < 3; ++k) {
      const std::uint32_t from = t[k];
      const std::uint32_t to = t[(k + 1) % 3];
      const double width = 2 * norm(facet) / distance(mesh.vertices[from], mesh.vertices[to]);
      if (width > least_width) sides.push_back({std::minmax(from, to), unit(facet), width});
    }
  }
  std::ranges::stable_sort(sides, {}, &Side::ends);
  return sides;
}

}  // namespace

double facet_sag(const Mesh& mesh) {
  constexpr std::size_t fewest_bends = 24;  // Fewer are creases, not a curve.
  constexpr double greatest_sag = 1;
  const std::vector<Side> sides = sides_of_broad_facets(mesh);
  std::vector<double> sags;
  for (std::size_t k = 1; k < sides.size(); ++k) {
    if (sides[k].ends != sides[k - 1].ends) continue;
    const double bend = distance(sides[k].normal, sides[k - 1].normal);
    if (bend > radians(0.2) && bend < radians(16))
      sags.push_back(std::min(sides[k].width, sides[k - 1].width) * bend / 8);
  }
  std::ranges::sort(sags, std::greater<>{});
  return sags.size() > fewest_bends ? std::min(sags[5], greatest_sag) : 0;
}

}  // namespace arcmend
