#pragma once

#include "geometry/point_tree.h"
#include "robot/setup.h"

namespace arcmend {

struct Contact {
  Body moving{};
  Body struck{};
};

/// What the robot can hit: the part, the metal laid on it so far, and the obstacles of a set-up.
class Surroundings {
 public:
  /// In the scan's frame. `crests` holds the top of each bead, in welding order.
  Surroundings(std::span<const Vec3> skin, const std::vector<std::vector<Vec3>>& crests);

  /// Limbs are in the robot's frame.
  std::optional<Contact> contact(std::span<const Limb> limbs, const Setup& setup, double g1,
                                 std::size_t beads_laid) const;

 private:
  PointTree metal_;
};

}  // namespace arcmend
