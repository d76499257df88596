#pragma once

#include "cell/cell.h"

namespace arcmend {

/// Beyond this from straight down, the pool runs.
inline constexpr double greatest_tilt_in_position = radians(60);

enum class PositionerUse { Auto, On, Off };

Names names(PositionerUse /*tag*/);

struct PlacementSettings {
  std::optional<Vec3> place;       ///< The middle of the repair, in the robot's frame.
  std::optional<double> turn_deg;  ///< Of the part on the table.
  PositionerUse positioner = PositionerUse::Auto;
  double greatest_twist_deg = 180;
  std::vector<Vec3> part_points;  ///< In the scan's frame; and
  std::vector<Vec3> touches;      ///< what the robot read at each.
  bool operator==(const PlacementSettings&) const = default;
};

/// How the part's place came to be known.
enum class Location { Proposed, OnePoint, Touched };

Names names(Location /*tag*/);

/// Where the part is in the cell, and what stands round it.
struct Setup {
  Frame part_to_robot;  ///< At G1 = 0.
  std::optional<Axis> positioner;
  std::vector<Obstacle> obstacles;
  Location location = Location::Proposed;
  double residual = 0;  ///< The farthest that a touch lies from its point of the part.

  /// From the scan's frame to the robot's.
  Frame part_at(double g1) const;

  /// The angle, near `before`, that puts a face with this normal on top; 0 with no positioner.
  double g1_for(Vec3 normal, double before) const;
};

/// The tool's Z axis in the robot's frame: level at `twist` from X for an upright torch, and turned the
/// shortest way with one that tilts.
Vec3 tool_side(Vec3 torch, double twist);

}  // namespace arcmend
