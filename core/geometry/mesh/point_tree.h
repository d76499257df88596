#pragma once

#include <optional>
#include <vector>

#include "geometry/solids.h"

namespace arcmend {

/// Points that each come into being at some stage, in a hierarchy of spheres. Unlike a nearest-point search,
/// it answers for a whole rod at once, and for any stage.
class PointTree {
 public:
  struct Point {
    Vec3 at;
    std::size_t stage = 0;
  };

  explicit PointTree(std::vector<Point> points);

  /// Some point of this stage or an earlier one that lies inside the rod.
  std::optional<Point> inside(const Rod& rod, std::size_t stage) const;

 private:
  /// In depth-first order, so a node's first child follows it.
  struct Node {
    Vec3 centre;
    double radius = 0;
    std::size_t first = 0;
    std::size_t end = 0;
    std::size_t next = 0;  // The node after all that are under this one.
  };

  Node node_over(std::size_t first, std::size_t end);

  std::vector<Point> points_;
  std::vector<Node> nodes_;
};

}  // namespace arcmend
