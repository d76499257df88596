#pragma once

#include "robot/check/collision_scene.h"
#include "robot/path/toolpath.h"

namespace arcmend {

/// The state of the robot at one instant, at a point of the program or between two.
struct TrajectorySample {
  double seconds = 0;  ///< Time in motion since the start; waits are left out.
  Frame tool;          ///< In the scan's frame.
  ExternalAxes axes;
  Joints joints{};  ///< If the pose is out of reach, the last solution found.
  bool is_reached = false;
  double margin = 0;  ///< To the nearest joint limit or singularity.
  std::size_t operation = 0;
  std::size_t move = 0;  ///< The move in progress, numbered before any arcs are fitted.
  MoveKind kind{};
};

/// The simulated motion along a toolpath, and the problems found on it.
struct Motion {
  std::vector<TrajectorySample> samples;
  std::optional<Margin> least_margin;  ///< To a joint limit.
  std::vector<Problem> problems;

  double seconds() const { return samples.empty() ? 0 : samples.back().seconds; }
  /// The state at a time, interpolated between samples and clamped to the first and last.
  /// \pre There is at least one sample.
  TrajectorySample at(double seconds) const;

  /// The time at which the problem occurs, or else at which the tip is nearest to its place.
  /// \pre There is at least one sample, and the problem's sample, if it has one, is of this motion.
  double seconds_at(const Problem& problem) const;
};

/// A toolpath with its joint angles and final speeds, and the motion along it.
struct FollowedToolpath {
  Toolpath toolpath;
  Motion motion;
};

/// The planner may slow an air move that is too fast for a joint. The check of a finished program may not.
enum class AirMoves { MaySlow, KeepSpeed };

/// A trial ends at its first failure, so it may not be swept for collisions.
enum class Purpose { Report, Trial };

/// How a toolpath is followed.
struct Following {
  AirMoves air_moves = AirMoves::MaySlow;
  Purpose purpose = Purpose::Report;
  /// A motion in the same set-up with no collision. What it shares with this one is not swept again.
  std::span<const TrajectorySample> clear;
};

/// Simulates the toolpath in steps of at most 5 mm and 3°, as a controller would run it: in straight lines on
/// the part, with continuous joint angles. Each sample is checked for reach, joint limits, singularities,
/// joint speeds, and the way between samples for collisions. With no robot, the torch and the positioner are
/// still checked. In the result, each move has its joint angles, and moves on which a joint swings widely are
/// split. Throws
/// Cancelled if asked to stop.
FollowedToolpath follow_toolpath(Toolpath toolpath, const WeldCell& cell, const CollisionScene& scene,
                                 const Progress& progress = {}, const Following& how = {});

/// The trajectory samples with their tool poses and positioner angles, but no joint angles or times.
std::vector<TrajectorySample> samples_of(const Toolpath& toolpath);

/// The welding move on which the torch is farthest from pointing straight down.
struct Steepest {
  const Operation* operation = nullptr;
  Vec3 place;
  double tilt_deg = 0;
};

/// The steepest move, if it is tilted so far that the weld pool would run. The result points into `toolpath`.
std::optional<Steepest> out_of_position(const Toolpath& toolpath);

/// The number of the point that the sample is moving to, counted from 1 within its bead. For a program that
/// was read, it is the pose's number in that program.
int point_number(const TrajectorySample& sample, const Toolpath& toolpath);

/// A problem at the sample's place. Its figures are the layer, bead and point numbers, followed by `more`.
Problem problem_at(const TrajectorySample& sample, const Toolpath& toolpath, ProblemCode code,
                   std::vector<Figure> more);

}  // namespace arcmend
