#include "damage/chart/wall_roughness.h"

#include <map>

#include "damage/chart/hidden_volume.h"

namespace arcmend {
namespace {

/// A triangle is part of a wall if its unit normal points up or down by less than this, 45°.
constexpr double greatest_wall_rise = 0.7;
/// In mm. A wall is this near to its damage in plan. Empirical.
constexpr int farthest_wall = 12;
/// This many of the greatest zigzags are skipped, as a few can be real corners. Empirical.
constexpr std::size_t ignored_zigzags = 5;

struct Facet {
  Triangle corners{};
  Vec3 centre;
  Vec3 normal;
  double rise = 0;  // The upward part of the normal.
  double height = 0;
  double ridge = 0;   // The greatest change of rise across a convex side.
  double valley = 0;  // The same across a concave side.
};

std::vector<Facet> wall_facets(DamageId label, const Face& face, const Mesh& scan) {
  std::vector<Facet> facets;
  for (const Triangle& t : scan.triangles) {
    const Vec3 centre = (1.0 / 3) * (scan.vertices[t[0]] + scan.vertices[t[1]] + scan.vertices[t[2]]);
    const Vec3 at = face.chart->to_chart(centre);
    const Vec3 up = face.chart->up(at);
    const Vec3 normal = unit(area_vector(scan, t));
    if (!(std::abs(dot(normal, up)) < greatest_wall_rise) || damage_beside(at, farthest_wall, face) != label)
      continue;
    const auto [low, high] = std::minmax(
        {dot(scan.vertices[t[0]], up), dot(scan.vertices[t[1]], up), dot(scan.vertices[t[2]], up)});
    facets.push_back({t, centre, normal, dot(normal, up), high - low});
  }
  return facets;
}

void measure_folds(std::vector<Facet>& facets) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, Facet*> first_at_side;
  for (Facet& facet : facets) {
    for (std::size_t k = 0; k < 3; ++k) {
      const auto [entry, is_first] =
          first_at_side.try_emplace(std::minmax(facet.corners[k], facet.corners[(k + 1) % 3]), &facet);
      if (is_first) continue;
      Facet& other = *entry->second;
      const auto fold = dot(other.centre - facet.centre, facet.normal) < 0 ? &Facet::ridge : &Facet::valley;
      for (Facet* one : {&facet, &other})
        one->*fold = std::max(one->*fold, std::abs(facet.rise - other.rise));
    }
  }
}

}  // namespace

double wall_roughness(DamageId label, const Face& face, const Mesh& scan) {
  std::vector<Facet> facets = wall_facets(label, face, scan);
  measure_folds(facets);
  std::vector<double> zigzags(facets.size());
  std::ranges::transform(facets, zigzags.begin(), [](const Facet& facet) {
    return facet.height * std::min(facet.ridge, facet.valley);
  });
  std::ranges::sort(zigzags, std::greater<>{});
  return zigzags.size() > ignored_zigzags ? zigzags[ignored_zigzags] : 0;
}

}  // namespace arcmend
