#include "damage/surfaces/warped_surfaces.h"

namespace arcmend {
namespace {

/// A broad surface has this area and this width in mm. Empirical.
constexpr double least_broad_mm2 = 250;
constexpr double least_broad_width = 6;
/// It is gently curved if it spans less than this angle, with a greater radius in mm. Empirical.
constexpr double greatest_gentle_arc = radians(60);
constexpr double least_gentle_radius = 60;
/// Two surfaces meet at a kink if their normals agree within this cosine, 14°.
constexpr double kink_cosine = 0.97;
/// In mm. A surface that departs less from the truth is as good as true. Empirical.
constexpr double least_warp = 0.7;
/// A plane is true to a direction within this angle of it, or of square to it. Empirical.
constexpr double true_angle = radians(0.5);
/// A surface with this share of the largest one's area may be the hollow side of a bent plate. Empirical.
constexpr double least_main_share = 0.7;
/// The two sides of a crown agree in width and in drop within this share. Empirical.
constexpr double crown_tolerance = 0.3;
constexpr std::size_t drop_samples = 300;

/// The area of the other surfaces that a plane is parallel or square to. A curved surface has none.
double trueness_of(std::uint32_t index, const Segmentation& scan) {
  const MachinedSurface& own = scan.surfaces[index];
  if (own.primitive.is_round()) return 0;
  double area_mm2 = 1;
  for (const MachinedSurface& other : scan.surfaces) {
    const double cosine = std::abs(dot(own.primitive.frame.z, other.primitive.frame.z));
    if (&other != &own && (cosine < std::sin(true_angle) || cosine > std::cos(true_angle)))
      area_mm2 += other.area_mm2;
  }
  return area_mm2;
}

bool are_parallel(const Primitive& a, const Primitive& b) {
  return !a.is_round() && !b.is_round() && dot(a.frame.z, b.frame.z) > std::cos(true_angle);
}

/// How far one surface falls below another.
double drop_of(std::uint32_t lower, std::uint32_t upper, const Segmentation& scan) {
  double drop = 0;
  for (const Surfel& point : scan.graph.some_of(scan.surfaces[lower].samples, drop_samples))
    drop = std::max(drop, -scan.surfaces[upper].primitive.height_of(point.at));
  return drop;
}

bool is_gently_hollow(const MachinedSurface& surface) {
  const Primitive& cone = surface.primitive;
  return cone.is_round() && cone.meridian.x < 0 && cone.radius * (1 - std::cos(surface.arc / 2)) > least_warp;
}

/// The sides of a crown run along the part. Two worn ends do not.
bool make_a_crown(const WarpedSurface& a, const WarpedSurface& b, const Segmentation& scan) {
  if (a.surface == b.surface || !a.origin || !b.origin) return false;
  const MachinedSurface& one = scan.surfaces[a.surface];
  const MachinedSurface& other = scan.surfaces[b.surface];
  const double drop = drop_of(a.surface, *a.origin, scan);
  return one.area_mm2 > 3 * square(one.width) &&
         std::abs(one.width - other.width) < crown_tolerance * one.width &&
         std::abs(drop - drop_of(b.surface, *b.origin, scan)) < crown_tolerance * drop;
}

}  // namespace

std::vector<WarpedSurface> warped_surfaces(const Contacts& contacts, const Layout& layout,
                                           const Segmentation& scan) {
  const auto is_broad = [&](std::uint32_t k) {
    const MachinedSurface& surface = scan.surfaces[k];
    return layout.table != k && layout.keeps(surface) && surface.area_mm2 > least_broad_mm2 &&
           surface.width > least_broad_width &&
           (!surface.primitive.is_round() ||
            (surface.arc < greatest_gentle_arc && surface.primitive.radius > least_gentle_radius));
  };
  std::vector<WarpedSurface> warped;
  for (std::uint32_t k = 0; k < scan.surfaces.size(); ++k) {
    if (!is_broad(k)) continue;
    std::optional<std::uint32_t> origin;
    for (const auto& [pair, contact] : contacts) {
      if (pair.first != k || origin || !is_broad(pair.second) ||
          contact.cosine_sum < kink_cosine * contact.count)
        continue;
      if (!are_parallel(scan.surfaces[k].primitive, scan.surfaces[pair.second].primitive) &&
          trueness_of(pair.second, scan) > trueness_of(k, scan) && drop_of(k, pair.second, scan) > least_warp)
        origin = pair.second;
    }
    const bool is_main_face = scan.surfaces[k].area_mm2 > least_main_share * scan.surfaces[0].area_mm2;
    if (origin || (!is_main_face && is_gently_hollow(scan.surfaces[k]))) warped.push_back({k, origin});
  }
  const std::vector<WarpedSurface> all = warped;
  std::erase_if(warped, [&](const WarpedSurface& one) {
    return std::ranges::any_of(all,
                               [&](const WarpedSurface& other) { return make_a_crown(one, other, scan); });
  });
  return warped;
}

}  // namespace arcmend
