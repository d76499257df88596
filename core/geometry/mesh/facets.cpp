#include "geometry/mesh/facets.h"

#include <algorithm>

namespace arcmend {
namespace {

/// mm. Narrower triangles are ignored. Empirical.
constexpr double least_width = 4;
/// Neighbouring facets approximate a curve if the angle between them is in this range. Empirical.
constexpr double least_bend = radians(0.2);
constexpr double greatest_bend = radians(16);
/// A mesh with no more bends than this has creases, not a curve.
constexpr std::size_t fewest_bends = 24;
/// This many of the largest sags are skipped. Empirical.
constexpr std::size_t ignored_sags = 5;
/// mm. The upper limit of the result. Empirical.
constexpr double greatest_sag = 1;

struct Side {
  std::pair<std::uint32_t, std::uint32_t> ends;
  Vec3 normal;
  double width = 0;  // The height of the triangle over this side.
};

std::vector<Side> sides_of_broad_facets(const Mesh& mesh) {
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
  const std::vector<Side> sides = sides_of_broad_facets(mesh);
  std::vector<double> sags;
  for (std::size_t k = 1; k < sides.size(); ++k) {
    if (sides[k].ends != sides[k - 1].ends) continue;
    const double bend = distance(sides[k].normal, sides[k - 1].normal);
    if (bend > least_bend && bend < greatest_bend)
      sags.push_back(std::min(sides[k].width, sides[k - 1].width) * bend / 8);
  }
  std::ranges::sort(sags, std::greater<>{});
  return sags.size() > fewest_bends ? std::min(sags[ignored_sags], greatest_sag) : 0;
}

}  // namespace arcmend
