#include "geometry/mesh/triangle_tree.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace arcmend {
namespace {

/// The triangles in a leaf, and the children of any other node. Empirical.
constexpr std::size_t leaf_triangles = 16;
constexpr std::size_t branching = 4;
/// The resolution of the Morton codes. `spread_bits` handles no more than 8 bits.
constexpr int bits_per_axis = 8;
/// The radix sort takes two passes.
constexpr int bits_per_pass = 3 * bits_per_axis / 2;

/// Puts two zero bits after each bit.
std::uint32_t spread_bits(std::uint32_t bits) {
  bits = (bits | bits << 8U) & 0x00F00FU;
  bits = (bits | bits << 4U) & 0x0C30C3U;
  return (bits | bits << 2U) & 0x249249U;
}

std::vector<std::uint32_t> morton_codes(const Mesh& mesh, const Block& bounds) {
  const Vec3 size = bounds.size();
  const double scale = ((1 << bits_per_axis) - 1) / std::max({size.x, size.y, size.z, 1.0});
  std::vector<std::uint32_t> codes(mesh.vertices.size());
  std::ranges::transform(mesh.vertices, codes.begin(), [&](Vec3 vertex) {
    const Vec3 cell = scale * (vertex - bounds.low);
    const auto bits = [](double place) { return spread_bits(static_cast<std::uint32_t>(place)); };
    return bits(cell.x) | bits(cell.y) << 1U | bits(cell.z) << 2U;
  });
  return codes;
}

/// One pass of a radix sort on the code of each triangle's first corner. It takes linear time.
std::vector<Triangle> sorted_by_digit(const std::vector<Triangle>& triangles,
                                      const std::vector<std::uint32_t>& codes, int shift) {
  constexpr std::uint32_t digits = 1U << bits_per_pass;
  const auto digit = [&](const Triangle& triangle) { return (codes[triangle[0]] >> shift) % digits; };
  std::vector<std::size_t> starts(digits + 1);
  for (const Triangle& triangle : triangles) ++starts[digit(triangle) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Triangle> sorted(triangles.size());
  for (const Triangle& triangle : triangles) sorted[starts[digit(triangle)]++] = triangle;
  return sorted;
}

Block joined(const Block& a, const Block& b) { return a.with(b.low).with(b.high); }

bool overlap(const Block& a, const Block& b) {
  return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y &&
         a.low.z <= b.high.z && b.low.z <= a.high.z;
}

/// A convex polygon. Two cuts of a triangle leave five corners at most.
struct Polygon {
  std::array<Vec3, 5> corners;
  std::size_t count = 0;
};

/// The part of the polygon where `side * (z - level)` is not negative.
Polygon clipped(const Polygon& polygon, double level, double side) {
  Polygon part;
  for (std::size_t k = 0; k < polygon.count; ++k) {
    const Vec3 from = polygon.corners[k];
    const Vec3 to = polygon.corners[(k + 1) % polygon.count];
    const bool is_kept = side * (from.z - level) >= 0;
    if (is_kept) part.corners[part.count++] = from;
    if (is_kept != (side * (to.z - level) >= 0))
      part.corners[part.count++] = mix(from, to, (level - from.z) / (to.z - from.z));
  }
  return part;
}

/// Whether the polygon, seen along z, comes within `radius` of the origin.
bool meets_disc(const Polygon& polygon, double radius) {
  std::size_t left_turns = 0;
  std::size_t right_turns = 0;
  for (std::size_t k = 0; k < polygon.count; ++k) {
    const Vec2 from = polygon.corners[k].xy();
    const Vec2 side = polygon.corners[(k + 1) % polygon.count].xy() - from;
    const double t = dot(side, side) > 0 ? std::clamp(-dot(from, side) / dot(side, side), 0.0, 1.0) : 0;
    if (norm(from + t * side) <= radius) return true;
    left_turns += cross(from, side) > 0;
    right_turns += cross(from, side) < 0;
  }
  // No side is near, so the disc is either wholly inside or wholly outside.
  return std::min(left_turns, right_turns) == 0 && left_turns + right_turns >= 3;
}

bool meets_in_frame(const Frame& frame, const Rod& rod, const std::array<Vec3, 3>& triangle) {
  const Polygon whole{{frame.to_local(triangle[0]), frame.to_local(triangle[1]), frame.to_local(triangle[2])},
                      3};
  const double length = distance(rod.from, rod.to);
  const auto [low, high] = Block::between(whole.corners[0], whole.corners[1]).with(whole.corners[2]);
  if (high.z < 0 || low.z > length || std::max(low.x, low.y) > rod.radius ||
      std::min(high.x, high.y) < -rod.radius)
    return false;
  return meets_disc(clipped(clipped(whole, 0, 1), length, -1), rod.radius);
}

Frame frame_of(const Rod& rod) { return Frame::facing(rod.from, rod.to - rod.from); }

}  // namespace

bool meets(const Rod& rod, const std::array<Vec3, 3>& triangle) {
  return meets_in_frame(frame_of(rod), rod, triangle);
}

TriangleTree::TriangleTree(const Mesh& mesh) {
  if (mesh.triangles.empty()) return;
  Block bounds{mesh.vertices[0], mesh.vertices[0]};
  for (const Vec3 vertex : mesh.vertices) bounds = bounds.with(vertex);
  origin_ = bounds.centre();
  const std::vector<std::uint32_t> codes = morton_codes(mesh, bounds);
  triangles_ = sorted_by_digit(sorted_by_digit(mesh.triangles, codes, 0), codes, bits_per_pass);
  vertices_.reserve(mesh.vertices.size());
  for (const Vec3 vertex : mesh.vertices) {
    const Vec3 local = vertex - origin_;
    vertices_.push_back(
        {static_cast<float>(local.x), static_cast<float>(local.y), static_cast<float>(local.z)});
  }
  build_levels();
}

Mesh TriangleTree::mesh() const {
  Mesh copy{{}, triangles_};
  copy.vertices.reserve(vertices_.size());
  for (const auto& [x, y, z] : vertices_) copy.vertices.push_back(origin_ + Vec3{x, y, z});
  return copy;
}

std::array<Vec3, 3> TriangleTree::corners_of(const Triangle& triangle) const {
  const auto corner = [&](std::uint32_t k) {
    return Vec3{vertices_[k][0], vertices_[k][1], vertices_[k][2]};
  };
  return {corner(triangle[0]), corner(triangle[1]), corner(triangle[2])};
}

void TriangleTree::build_levels() {
  std::vector<Block> boxes;
  const auto add = [](std::vector<Block>& parents, std::size_t parent, const Block& box) {
    if (parent == parents.size()) parents.push_back(box);
    parents[parent] = joined(parents[parent], box);
  };
  for (std::size_t k = 0; k < triangles_.size(); ++k) {
    const auto [a, b, c] = corners_of(triangles_[k]);
    add(boxes, k / leaf_triangles, Block::between(a, b).with(c));
  }
  while (levels_.empty() || levels_.back().size() > 1) {
    std::vector<Block> parents;
    for (std::size_t k = 0; k < boxes.size(); ++k) add(parents, k / branching, boxes[k]);
    levels_.push_back(std::exchange(boxes, std::move(parents)));
  }
}

template <class MayHold, class Test>
bool TriangleTree::any_leaf(const MayHold& may_hold, const Test& test, std::size_t level,
                            std::size_t node) const {
  if (!may_hold(levels_[level][node])) return false;
  if (level == 0) {
    const std::size_t first = node * leaf_triangles;
    return test(std::span(triangles_).subspan(first, std::min(leaf_triangles, triangles_.size() - first)));
  }
  const std::size_t end = std::min(levels_[level - 1].size(), (node + 1) * branching);
  for (std::size_t child = node * branching; child < end; ++child) {
    if (any_leaf(may_hold, test, level - 1, child)) return true;
  }
  return false;
}

bool TriangleTree::meets(const Rod& rod) const {
  const Rod own{rod.from - origin_, rod.to - origin_, rod.radius};
  const Vec3 border{own.radius, own.radius, own.radius};
  const Block box = Block::between(own.from, own.to);
  const Block reach{box.low - border, box.high + border};
  const auto is_near = [&](const Block& node) {
    return overlap(node, reach) && distance(own, node.centre()) <= norm(node.size()) / 2;
  };
  const auto is_hit = [&](std::span<const Triangle> leaf) {
    const Frame frame = frame_of(own);
    return std::ranges::any_of(
        leaf, [&](const Triangle& triangle) { return meets_in_frame(frame, own, corners_of(triangle)); });
  };
  return !levels_.empty() && any_leaf(is_near, is_hit, levels_.size() - 1, 0);
}

bool TriangleTree::any_patch(const SphereTest& may_hold, const std::function<bool(const Mesh&)>& test) const {
  const auto is_near = [&](const Block& node) {
    return may_hold({origin_ + node.centre(), norm(node.size()) / 2});
  };
  const auto passes = [&](std::span<const Triangle> leaf) {
    Mesh patch;
    for (const Triangle& triangle : leaf) {
      const auto first = static_cast<std::uint32_t>(patch.vertices.size());
      for (const Vec3 corner : corners_of(triangle)) patch.vertices.push_back(origin_ + corner);
      patch.triangles.push_back({first, first + 1, first + 2});
    }
    return test(patch);
  };
  return !levels_.empty() && any_leaf(is_near, passes, levels_.size() - 1, 0);
}

}  // namespace arcmend
