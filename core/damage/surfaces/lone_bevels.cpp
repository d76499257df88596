#include "damage/surfaces/lone_bevels.h"

namespace arcmend {
namespace {

/// An edge is long if it has this share of the contacts of the surface's longest. Empirical.
constexpr double long_contact_share = 0.35;
/// They meet squarely if the cosine between their normals is less, which allows for a draft. Empirical.
constexpr double square_cosine = 0.2;
/// Planes within this cosine, 1.4°, are parallel, and a step of this many mm between them is design.
constexpr double parallel_cosine = 0.9997;
constexpr double least_step = 3;
/// Twins agree in width within this share and one spacing, and in the cosine of their edges within this.
/// Empirical.
constexpr double twin_width_share = 0.2;
constexpr double twin_cosine = 0.04;
/// A surface with less than this share of its neighbour's area is a bevel on it. Empirical.
constexpr double narrow_bevel_share = 0.25;
/// A machined bevel has this share of the length of a surface that it cuts. Empirical.
constexpr double least_edge_share = 0.8;
constexpr std::size_t length_samples = 1500;
/// A narrower surface is only a broken edge. Empirical.
constexpr double least_bevel_spacings = 3;

/// How one surface meets the others.
struct Edges {
  const MachinedSurface* surface = nullptr;
  std::vector<std::uint32_t> convex;
  std::vector<std::uint32_t> oblique;  // Convex, and neither square nor turned.
  double oblique_share = 0;
  double least_cosine = 1;  // Of the long oblique ones.
};

bool is_step(const Primitive& a, const Primitive& b) {
  return !a.is_round() && !b.is_round() && dot(a.frame.z, b.frame.z) > parallel_cosine &&
         std::abs(a.height_of(b.frame.origin)) > least_step;
}

std::vector<Edges> edges_of(const Contacts& contacts, const Layout& layout, const Segmentation& scan) {
  std::vector<Edges> all(scan.surfaces.size());
  std::vector<double> counts(all.size(), 1);

  std::vector<double> longest(all.size());
  for (const auto& [pair, contact] : contacts)
    longest[pair.first] = std::max(longest[pair.first], contact.count);
  for (const auto& [pair, contact] : contacts) {
    const MachinedSurface& own = scan.surfaces[pair.first];
    const MachinedSurface& other = scan.surfaces[pair.second];
    counts[pair.first] += contact.count;
    if (contact.convexity < 0 || is_step(own.primitive, other.primitive) || layout.table == pair.first ||
        layout.table == pair.second)
      continue;
    Edges& edges = all[pair.first];
    edges.convex.push_back(pair.second);
    const double cosine = contact.cosine_sum / contact.count;
    if (cosine < square_cosine || is_turned_with(own, other.primitive) ||
        is_turned_with(other, own.primitive))
      continue;
    edges.oblique.push_back(pair.second);
    edges.oblique_share += contact.count;
    if (contact.count > long_contact_share * longest[pair.first])
      edges.least_cosine = std::min(edges.least_cosine, cosine);
  }
  for (std::size_t k = 0; k < all.size(); ++k) {
    all[k].surface = &scan.surfaces[k];
    all[k].oblique_share /= counts[k];
  }
  return all;
}

/// Whether the surface runs along the whole of an edge. A patch of uneven wear does not.
bool runs_whole_edge(const Edges& edges, const Segmentation& scan) {
  const Vec3 along = spread_of(points_of(scan.graph.some_of(edges.surface->samples, length_samples))).frame.x;
  const auto length_of = [&](const MachinedSurface& surface) {
    const Surfels points = scan.graph.some_of(surface.samples, length_samples);
    const auto [low, high] =
        std::ranges::minmax(points, {}, [&](const Surfel& p) { return dot(p.at, along); });
    return dot(high.at - low.at, along);
  };
  // A rounded edge beside it takes some of the length at both ends.
  const double length = length_of(*edges.surface) + edges.surface->width;
  const std::uint32_t largest = std::ranges::min(edges.oblique);
  return std::ranges::any_of(edges.oblique, [&](std::uint32_t k) {
    const bool is_face =
        k == largest || scan.surfaces[k].area_mm2 * narrow_bevel_share > edges.surface->area_mm2;
    return is_face && length > least_edge_share * length_of(scan.surfaces[k]);
  });
}

bool are_twins(const Edges& a, const Edges& b, double spacing) {
  if (a.oblique.empty() || b.oblique.empty()) return false;
  const Primitive& one = a.surface->primitive;
  const Primitive& other = b.surface->primitive;
  if (one.is_round() && other.is_round() &&
      std::abs(one.radius - other.radius) < twin_width_share * one.radius)
    return true;
  return std::abs(a.least_cosine - b.least_cosine) < twin_cosine &&
         std::abs(a.surface->width - b.surface->width) <
             spacing + twin_width_share * std::max(a.surface->width, b.surface->width);
}

}  // namespace

std::vector<Hollow> lone_bevels(const Contacts& contacts, const Layout& layout, const Segmentation& scan) {
  const std::vector<Edges> edges = edges_of(contacts, layout, scan);
  std::vector<bool> has_twin(edges.size());
  for (std::size_t k = 0; k < edges.size(); ++k) {
    for (std::size_t other = 0; other < edges.size(); ++other)
      has_twin[k] = has_twin[k] || (other != k && are_twins(edges[k], edges[other], scan.graph.spacing()));
    has_twin[k] = has_twin[k] && runs_whole_edge(edges[k], scan);
  }
  std::vector<Hollow> bevels;
  for (std::size_t k = 0; k < edges.size(); ++k) {
    const MachinedSurface& surface = scan.surfaces[k];
    const auto is_cut_from = [&](std::uint32_t other) {
      return edges[k].oblique_share > edges[other].oblique_share &&
             scan.surfaces[other].area_mm2 > narrow_bevel_share * surface.area_mm2 &&
             (!has_twin[other] || surface.area_mm2 < narrow_bevel_share * scan.surfaces[other].area_mm2);
    };
    if (has_twin[k] || surface.width < least_bevel_spacings * scan.graph.spacing() ||
        std::ranges::none_of(edges[k].oblique, is_cut_from))
      continue;
    bevels.push_back({surface.samples, edges[k].convex, HollowKind::EvenEdge, true, true});
  }
  return bevels;
}

}  // namespace arcmend
