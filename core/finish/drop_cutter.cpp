#include "finish/drop_cutter.h"

#include <algorithm>

namespace arcmend {
namespace {

/// The most facets in a leaf of the tree. Empirical.
constexpr std::uint32_t most_in_a_leaf = 4;

/// The height of the centre of a ball that rests on the facet's plane; nothing if it touches outside the
/// facet.
std::optional<double> rest_on_face(Vec2 place, double radius, const std::array<Vec3, 3>& corners) {
  Vec3 normal = unit(cross(corners[1] - corners[0], corners[2] - corners[0]));
  const double hand = normal.z < 0 ? -1 : 1;
  normal = hand * normal;
  const Vec2 touch = place - radius * normal.xy();
  for (std::size_t k = 0; k < 3; ++k) {
    if (normal.z < 1e-6 ||
        hand * cross((corners[(k + 1) % 3] - corners[k]).xy(), touch - corners[k].xy()) < 0)
      return std::nullopt;
  }
  return corners[0].z - dot(normal.xy(), touch - corners[0].xy()) / normal.z + radius * normal.z;
}

}  // namespace

double rest_on_edge(Vec2 place, double radius, Vec3 from, Vec3 to) {
  const Vec2 run = (to - from).xy();
  const Vec2 offset = place - from.xy();
  const double length = norm(run);
  if (length < 1e-9)
    return dot(offset, offset) < square(radius)
               ? std::max(from.z, to.z) + std::sqrt(square(radius) - dot(offset, offset))
               : -infinity;
  // The vertical plane through the edge cuts the ball in a circle.
  const double circle_squared = square(radius) - square(cross(run, offset) / length);
  if (circle_squared <= 0) return -infinity;
  const double along = dot(run, offset) / length;
  const double slope = (to.z - from.z) / length;
  const double touch =
      std::clamp(along + slope * std::sqrt(circle_squared / (1 + square(slope))), 0.0, length);
  const double rise_squared = circle_squared - square(touch - along);
  return rise_squared < 0 ? -infinity : from.z + slope * touch + std::sqrt(rise_squared);
}

DropCutter::DropCutter(const Mesh& mesh, double radius) : radius_(radius) {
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

double DropCutter::highest_centre(const Node& node, Vec2 place) const {
  const Vec2 gap = node.box.gap_to(place);
  const double rise_squared = square(radius_) - dot(gap, gap);
  return rise_squared < 0 ? -infinity : node.top + std::sqrt(rise_squared);
}

/// Raises `centre` to where the ball rests on this node's facets. The child that could hold the ball higher
/// is searched first, because its result rules out most of the other.
void DropCutter::lower_on(std::uint32_t node, Vec2 place, double& centre) const {
  const Node& own = nodes_[node];
  if (own.second_half == 0) {
    for (const Facet& facet : std::span(facets_).subspan(own.first, own.end - own.first)) {
      const std::optional<double> on_face = rest_on_face(place, radius_, facet);
      centre = std::max(centre, on_face.value_or(centre));
      for (std::size_t k = 0; k < 3 && !on_face; ++k)
        centre = std::max(centre, rest_on_edge(place, radius_, facet[k], facet[(k + 1) % 3]));
    }
    return;
  }
  std::array halves{std::pair(highest_centre(nodes_[node + 1], place), node + 1),
                    std::pair(highest_centre(nodes_[own.second_half], place), own.second_half)};
  if (halves[0].first < halves[1].first) std::swap(halves[0], halves[1]);
  for (const auto& [highest, half] : halves) {
    if (highest > centre) lower_on(half, place, centre);
  }
}

double DropCutter::tip_at(Vec2 place, double floor) const {
  double centre = floor + radius_;
  if (!nodes_.empty()) lower_on(0, place, centre);
  return centre - radius_;
}

}  // namespace arcmend
