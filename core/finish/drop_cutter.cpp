#include "finish/drop_cutter.h"

#include <algorithm>

namespace arcmend {
namespace {

/// The most facets in a leaf of the tree. Empirical.
constexpr std::uint32_t most_in_a_leaf = 4;

/// mm. A node that could lift the cutter by less is not searched, which saves much work on a level face.
constexpr double least_gain = 1e-5;

/// The height of the tip of a cutter that rests on the facet's plane; nothing if it touches outside the
/// facet.
std::optional<double> tip_on_face(Vec2 place, const Cutter& cutter, const std::array<Vec3, 3>& corners) {
  Vec3 normal = unit(cross(corners[1] - corners[0], corners[2] - corners[0]));
  const double hand = normal.z < 0 ? -1 : 1;
  normal = hand * normal;
  const Vec2 touch = place - cutter.offset_on(normal);
  for (std::size_t k = 0; k < 3; ++k) {
    if (normal.z < 1e-6 ||
        hand * cross((corners[(k + 1) % 3] - corners[k]).xy(), touch - corners[k].xy()) < 0)
      return std::nullopt;
  }
  return corners[0].z - dot(normal.xy(), touch - corners[0].xy()) / normal.z - cutter.corner * (1 - normal.z);
}

}  // namespace

DropCutter::DropCutter(const Mesh& mesh, Cutter cutter) : cutter_(cutter) {
  facets_.reserve(mesh.triangles.size());
  for (const Triangle& t : mesh.triangles)
    facets_.push_back({mesh.vertices[t[0]], mesh.vertices[t[1]], mesh.vertices[t[2]]});
  if (!facets_.empty()) add_node(0, static_cast<std::uint32_t>(facets_.size()));
}

void DropCutter::add_node(std::uint32_t first, std::uint32_t end) {
  Node node{.first = first, .end = end};
  Box middles;
  for (const Facet& facet : std::span(facets_).subspan(first, end - first)) {
    middles.add((facet[0] + facet[1] + facet[2]).xy());
    for (const Vec3 corner : facet) {
      node.box.add(corner.xy());
      node.top = std::max(node.top, corner.z);
    }
  }
  const std::size_t own = nodes_.size();
  nodes_.push_back(node);
  if (end - first <= most_in_a_leaf) return;
  const std::uint32_t middle = (first + end) / 2;
  const double Vec3::* side = middles.size().x > middles.size().y ? &Vec3::x : &Vec3::y;
  std::ranges::nth_element(
      facets_.begin() + first, facets_.begin() + middle, facets_.begin() + end, {},
      [&](const Facet& facet) { return facet[0].*side + facet[1].*side + facet[2].*side; });
  add_node(first, middle);
  nodes_[own].second_half = static_cast<std::uint32_t>(nodes_.size());
  add_node(middle, end);
}

double DropCutter::highest_tip(const Node& node, Vec2 place) const {
  const double gap = norm(node.box.gap_to(place));
  return gap > cutter_.radius ? -infinity : node.top - cutter_.rise_at(gap);
}

/// Raises `tip` to where the cutter rests on this node's facets. The child that could hold it higher is
/// searched first, because its result rules out most of the other.
void DropCutter::lower_on(std::uint32_t node, Vec2 place, double& tip) const {
  const Node& own = nodes_[node];
  if (own.second_half == 0) {
    for (const Facet& facet : std::span(facets_).subspan(own.first, own.end - own.first)) {
      const std::optional<double> on_face = tip_on_face(place, cutter_, facet);
      tip = std::max(tip, on_face.value_or(tip));
      for (std::size_t k = 0; k < 3 && !on_face; ++k)
        tip = std::max(tip, cutter_.tip_on_edge(place, facet[k], facet[(k + 1) % 3]));
    }
    return;
  }
  std::array halves{std::pair(highest_tip(nodes_[node + 1], place), node + 1),
                    std::pair(highest_tip(nodes_[own.second_half], place), own.second_half)};
  if (halves[0].first < halves[1].first) std::swap(halves[0], halves[1]);
  for (const auto& [highest, half] : halves) {
    if (highest > tip + least_gain) lower_on(half, place, tip);
  }
}

double DropCutter::tip_at(Vec2 place, double floor) const {
  double tip = floor;
  if (!nodes_.empty()) lower_on(0, place, tip);
  return tip;
}

}  // namespace arcmend
