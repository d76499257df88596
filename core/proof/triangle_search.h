#pragma once

#include <memory>
#include <optional>

#include "proof/proof_input.h"

namespace arcmend {

/// With `Neighbourly`, runs of triangles share a box, which makes the tree far quicker to build.
enum class TriangleOrder { Any, Neighbourly };

/// A cylinder with flat ends, along a unit `axis` from `foot`.
struct Cylinder {
  Vec3 foot;
  Vec3 axis;
  double length = 0;
  double radius = 0;
};

/// Where a ray meets a triangle.
struct RayHit {
  double way = 0;
  bool is_front = false;  ///< The triangle faces the ray's start.
  std::size_t piece = 0;
};

/// Queries on the triangles of several meshes. They are safe to call from several threads.
class TriangleSearch {
 public:
  /// \pre The meshes outlive the search.
  TriangleSearch(std::span<const Facets> pieces, TriangleOrder order);
  ~TriangleSearch();
  TriangleSearch(const TriangleSearch&) = delete;
  TriangleSearch& operator=(const TriangleSearch&) = delete;

  /// The nearest hit within `length`, along a unit direction.
  std::optional<RayHit> first_hit(Vec3 from, Vec3 direction, double length) const;
  bool touches(const Ball& ball) const;
  bool touches(const Cylinder& cylinder) const;

 private:
  class Tree;
  std::unique_ptr<const Tree> tree_;
};

/// mm. A ray of this length crosses any part.
inline constexpr double right_through = 1e5;

}  // namespace arcmend
