#pragma once

#include <memory>

#include "geometry/mesh/point_tree.h"
#include "geometry/mesh/triangle_tree.h"
#include "robot/path/setup.h"

namespace arcmend {

/// The two bodies of a collision.
struct Contact {
  Body moving{};
  Body struck{};
};

/// What the robot can hit: the part, the beads welded so far, and the obstacles of a set-up.
class CollisionScene {
 public:
  /// Whether the part is tested only by its sample points, which is fast, or also by its triangles, which is
  /// exact.
  enum class Detail { Points, Triangles };

  /// All inputs are in the scan's frame. `crests` holds points on the top of each bead, in welding order.
  CollisionScene(std::span<const Vec3> collision_points, const std::vector<std::vector<Vec3>>& crests,
                 std::vector<std::shared_ptr<const TriangleTree>> meshes = {});

  /// The first collision found, with the positioner at angle `g1` and the first `beads_laid` beads welded.
  /// `link_shapes` are in the robot's frame.
  std::optional<Contact> contact(std::span<const LinkShape> link_shapes, const Setup& setup, double g1,
                                 std::size_t beads_laid, Detail detail = Detail::Triangles) const;

 private:
  PointTree metal_;
  std::vector<std::shared_ptr<const TriangleTree>> meshes_;
};

}  // namespace arcmend
