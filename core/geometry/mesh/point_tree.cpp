#include "geometry/mesh/point_tree.h"

#include <span>

namespace arcmend {
namespace {

/// The most points in a leaf. Empirical.
constexpr std::size_t leaf_size = 8;

}  // namespace

/// Makes the node for a range of points, and partitions them at the median along their box's longest side.
PointTree::Node PointTree::node_over(std::size_t first, std::size_t end) {
  const std::span<Point> points = std::span(points_).subspan(first, end - first);
  Block box{points[0].at, points[0].at};
  for (const Point& point : points) box = box.with(point.at);
  const Vec3 size = box.size();
  double Vec3::* side = size.x > size.y ? &Vec3::x : &Vec3::y;
  if (size.z > size.*side) side = &Vec3::z;
  std::ranges::nth_element(points, points.begin() + std::ssize(points) / 2, {},
                           [side](const Point& point) { return point.at.*side; });
  return {box.centre(), norm(size) / 2, first, end};
}

PointTree::PointTree(std::vector<Point> points) : points_(std::move(points)) {
  std::vector<std::pair<std::size_t, std::size_t>> pending;
  if (!points_.empty()) pending.emplace_back(0, points_.size());
  while (!pending.empty()) {
    const auto [first, end] = pending.back();
    pending.pop_back();
    nodes_.push_back(node_over(first, end));
    if (end - first <= leaf_size) continue;
    pending.emplace_back(first + (end - first) / 2, end);
    pending.emplace_back(first, first + (end - first) / 2);
  }
  for (std::size_t k = nodes_.size(); k-- > 0;) {
    const bool is_leaf = nodes_[k].end - nodes_[k].first <= leaf_size;
    nodes_[k].next = is_leaf ? k + 1 : nodes_[nodes_[k + 1].next].next;
  }
}

template <class MayHold>
std::optional<PointTree::Point> PointTree::first_of(const MayHold& may_hold, std::size_t stage) const {
  for (std::size_t k = 0; k < nodes_.size();) {
    const Node& node = nodes_[k];
    if (!may_hold(Sphere{node.centre, node.radius})) {
      k = node.next;
      continue;
    }
    for (std::size_t n = node.first; node.next == k + 1 && n < node.end; ++n) {
      if (points_[n].stage <= stage && may_hold(Sphere{points_[n].at, 0})) return points_[n];
    }
    ++k;
  }
  return std::nullopt;
}

std::optional<PointTree::Point> PointTree::inside(const Rod& rod, std::size_t stage) const {
  return first_of([&](const Sphere& sphere) { return distance(rod, sphere.centre) <= sphere.radius; }, stage);
}

std::optional<PointTree::Point> PointTree::find(const SphereTest& may_hold, std::size_t stage) const {
  return first_of(may_hold, stage);
}

}  // namespace arcmend
