#pragma once

#include <array>
#include <vector>

#include "geometry/mesh/mesh.h"
#include "geometry/solids.h"

namespace arcmend {

/// A compact copy of a mesh in a hierarchy of boxes, for exact collision queries.
class TriangleTree {
 public:
  explicit TriangleTree(const Mesh& mesh);

  /// Whether any triangle touches the rod. Safe to call from several threads.
  bool meets(const Rod& rod) const;

  /// Whether `test` holds for any small patch of triangles whose surrounding spheres all pass `may_hold`.
  bool any_patch(const SphereTest& may_hold, const std::function<bool(const Mesh&)>& test) const;

  /// A copy of the triangles, in an order in which those that follow each other lie close together.
  Mesh mesh() const;

 private:
  std::array<Vec3, 3> corners_of(const Triangle& triangle) const;
  void build_levels();
  /// Whether `test` holds for the triangles of any leaf below the node that `may_hold` leads to.
  template <class MayHold, class Test>
  bool any_leaf(const MayHold& may_hold, const Test& test, std::size_t level, std::size_t node) const;

  Vec3 origin_;  // Vertices are relative to it, so that floats are precise enough far from zero.
  std::vector<std::array<float, 3>> vertices_;
  std::vector<Triangle> triangles_;         // In Morton order, so that neighbours share a node.
  std::vector<std::vector<Block>> levels_;  // From the leaves to the root.
};

/// Whether a triangle touches a rod. The test is exact, and the rod's ends are flat.
bool meets(const Rod& rod, const std::array<Vec3, 3>& triangle);

}  // namespace arcmend
