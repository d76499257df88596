#pragma once

#include "robot/check/collision_scene.h"
#include "robot/path/toolpath.h"

namespace arcmend {

/// The robot at one moment, at a point of the program or between two.
struct TrajectorySample {
  double seconds = 0;  ///< Of motion; waits are left out.
  Frame tool;          ///< In the scan's frame.
  double g1 = 0;
  Joints joints{};  ///< Where the pose is out of reach, the last that were found.
  bool is_reached = false;
  double margin = 0;  ///< To the nearest joint limit or singularity.
  std::size_t operation = 0;
  std::size_t move = 0;  ///< The one under way, counted before any arcs are fitted.
  MoveKind kind{};
};

struct Motion {
  std::vector<TrajectorySample> samples;
  std::optional<Margin> least_margin;  ///< To a joint limit.
  std::vector<Problem> problems;

  double seconds() const { return samples.empty() ? 0 : samples.back().seconds; }
  // These two need at least one moment.
  TrajectorySample at(double seconds) const;
  /// When the problem arises, or the tip comes nearest to its place.
  double seconds_at(const Problem& problem) const;
};

/// A toolpath with its joint angles and final speeds, and the motion along it.
struct FollowedToolpath {
  Toolpath toolpath;
  Motion motion;
};

/// The planner may slow an air move that is too fast for a joint. The check of a finished program may not.
enum class AirMoves { MaySlow, KeepSpeed };

/// Runs the toolpath in steps of at most 5 mm and 3°, as a controller would: straight lines on the part, with
/// the joints continuous. Checks reach, limits, singularities, joint speeds and collisions at each. With no
/// robot, it still checks the torch and the positioner. It gives each move its joints, and splits any move on
/// which a joint swings widely.
FollowedToolpath follow_toolpath(Toolpath toolpath, const WeldCell& cell, const CollisionScene& scene,
                                 const Progress& progress = {}, AirMoves air_moves = AirMoves::MaySlow);

/// The moments alone, with no joints.
std::vector<TrajectorySample> samples_of(const Toolpath& toolpath);

/// The welded move on which the torch is farthest from straight down, if the pool would run there.
struct Steepest {
  const Operation* operation = nullptr;
  Vec3 place;
  double tilt_deg = 0;
};
std::optional<Steepest> out_of_position(const Toolpath& toolpath);

/// The point that the moment makes for: within its bead, or in a program that was read, the pose's number.
int point_number(const TrajectorySample& sample, const Toolpath& toolpath);

/// Names the moment's layer, bead and point in the first three figures, and its place.
Problem problem_at(const TrajectorySample& sample, const Toolpath& toolpath, ProblemCode code,
                   std::vector<Figure> more);

}  // namespace arcmend
