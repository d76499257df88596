#pragma once

#include <memory>

#include "geometry/mesh/point_tree.h"
#include "geometry/mesh/triangle_tree.h"
#include "robot/path/setup.h"

namespace arcmend {

struct Contact {
  Body moving{};
  Body struck{};
};

/// What the robot can hit: the part, the metal laid on it so far, and the obstacles of a set-up.
class CollisionScene {
 public:
  /// The part is known by sample points, which are quick, or by its triangles too, which miss nothing.
  enum class Detail { Points, Triangles };

  /// In the scan's frame. `crests` holds the top of each bead, in welding order.
  CollisionScene(std::span<const Vec3> collision_points, const std::vector<std::vector<Vec3>>& crests,
                 std::vector<std::shared_ptr<const TriangleTree>> meshes = {});

  /// Limbs are in the robot's frame.
  std::optional<Contact> contact(std::span<const LinkShape> link_shapes, const Setup& setup, double g1,
                                 std::size_t beads_laid, Detail detail = Detail::Triangles) const;

 private:
  PointTree metal_;
  std::vector<std::shared_ptr<const TriangleTree>> meshes_;
};

}  // namespace arcmend
