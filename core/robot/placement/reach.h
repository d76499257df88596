#pragma once

#include "base/progress.h"
#include "robot/check/collision_scene.h"
#include "robot/path/toolpath.h"

namespace arcmend {

/// How well a place suits the repair, the worst first.
enum class Reach { None, Blocked, Tight, Good };

Names names(Reach /*tag*/);

/// Estimates quickly whether the robot can weld a toolpath in another set-up. It tries only the outermost
/// points, with a few twists of the torch. It keeps references to the cell and the scene.
class ReachGauge {
 public:
  /// \pre The toolpath welds, and the cell has a robot.
  ReachGauge(const Toolpath& toolpath, const WeldCell& cell, const CollisionScene& scene,
             double greatest_twist_deg);

  struct Reading {
    Reach reach = Reach::None;
    std::optional<Joints> joints;  ///< At `first`.
  };

  Reading at(const Setup& setup) const;
  const Move& first() const { return moves_[0]; }

 private:
  Reading twisted(const Setup& setup, std::span<const Encounter> encounters, double twist) const;

  const WeldCell& cell_;
  const CollisionScene& scene_;
  double greatest_twist_deg_;
  std::vector<Move> moves_;
};

/// A square of the map, by where the middle of the repair would be.
struct ReachTile {
  Vec3 place;
  Reach reach{};
};

inline constexpr double reach_tile_size = 100;

/// Moves the part over a level grid round the robot, and keeps the squares that are in reach. Throws
/// Cancelled if asked to stop.
std::vector<ReachTile> reach_map(const Toolpath& toolpath, const Arm& arm, const ReachGauge& gauge,
                                 const Progress& progress = {});

}  // namespace arcmend
