#pragma once

#include <optional>
#include <vector>

#include "geometry/solids.h"

namespace arcmend {

/// A bounding-sphere hierarchy of points, each of which exists from some stage on. Unlike a nearest-neighbour
/// search, it tests a whole rod in one query, and for any stage.
class PointTree {
 public:
  struct Point {
    Vec3 at;
    std::size_t stage = 0;
  };

  explicit PointTree(std::vector<Point> points);

  const std::vector<Point>& points() const { return points_; }

  /// Any one point inside the rod whose stage is `stage` or earlier; nothing if there is none.
  std::optional<Point> inside(const Rod& rod, std::size_t stage) const;

  /// The same for a point that passes `may_hold` as a sphere of no size.
  std::optional<Point> find(const SphereTest& may_hold, std::size_t stage) const;

 private:
  template <class MayHold>
  std::optional<Point> first_of(const MayHold& may_hold, std::size_t stage) const;

  /// Nodes are stored in depth-first order, so a node's first child follows it.
  struct Node {
    Vec3 centre;
    double radius = 0;
    std::size_t first = 0;
    std::size_t end = 0;
    std::size_t next = 0;  // The first node after this one's subtree.
  };

  Node node_over(std::size_t first, std::size_t end);

  std::vector<Point> points_;
  std::vector<Node> nodes_;
};

}  // namespace arcmend
