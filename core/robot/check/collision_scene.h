#pragma once

#include "geometry/mesh/point_tree.h"
#include "robot/path/setup.h"

namespace arcmend {

/// Two things that must stay `margin` apart. A null piece stands for the scanned part with the metal laid on
/// it.
struct Encounter {
  const Piece* moving = nullptr;
  const Piece* struck = nullptr;
  double margin = 0;

  Carrier moving_carrier() const { return moving != nullptr ? moving->carrier : Carrier::Part; }
  Carrier struck_carrier() const { return struck != nullptr ? struck->carrier : Carrier::Part; }
};

/// Everything that could collide in a set-up, the torch first. The result points into both arguments.
std::vector<Encounter> encounters_in(const WeldCell& cell, const Setup& setup);

/// The scanned part, and the beads that are welded on it.
class CollisionScene {
 public:
  /// Whether the part is tested only by its sample points, which is fast, or also by its triangles, which is
  /// exact. With `Hulls`, pieces count as the rods round them: no contact is missed, but some are false.
  enum class Detail { Points, Triangles, Hulls };

  /// How much of the scene counts.
  struct Extent {
    std::size_t beads_laid = 0;
    Detail detail = Detail::Triangles;
  };

  /// All inputs are in the scan's frame. `crests` holds points on the top of each bead, in welding order.
  CollisionScene(std::span<const Vec3> collision_points, const std::vector<std::vector<Vec3>>& crests,
                 std::vector<std::shared_ptr<const TriangleTree>> meshes = {});

  /// It holds the part, in the scan's frame.
  const Sphere& sphere() const { return sphere_; }

  /// The body that is struck, if the two are within the encounter's margin with their carriers at these
  /// poses.
  std::optional<Body> contact(const Encounter& encounter, const Frame& moving, const Frame& struck,
                              Extent extent) const;

  bool has_contact(std::span<const Encounter> encounters, const CellPose& pose, Extent extent) const;

  /// Takes out the encounters of a turning part with what it cannot reach at any turn and at these tilts. It
  /// may rub on what it touches while the positioner is at zero.
  void drop_needless(std::vector<Encounter>& encounters, const Setup& setup, Range tilts) const;

  /// The rod round the positioner's axis that holds a piece, or else all the metal, however it turns.
  /// \pre The set-up has a positioner.
  Rod turning_hull(const Piece* piece, const Setup& setup) const;

 private:
  std::optional<Body> metal_near(const Piece& piece, const Frame& carrier, double margin,
                                 Extent extent) const;

  PointTree metal_;
  std::vector<std::shared_ptr<const TriangleTree>> meshes_;
  Sphere sphere_;
  std::vector<Vec3> outline_;
};

}  // namespace arcmend
