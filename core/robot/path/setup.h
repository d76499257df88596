#pragma once

#include "cell/cell.h"

namespace arcmend {

/// If the torch is further than this from pointing straight down, the weld pool runs.
inline constexpr double greatest_tilt_in_position = radians(60);

enum class PositionerUse { Auto, On, Off };

Names names(PositionerUse /*tag*/);

/// What the user says about where the part lies. Whatever is unset is searched for.
struct PlacementSettings {
  std::optional<Vec3> place;       ///< The middle of the repair, in the robot's frame.
  std::optional<double> turn_deg;  ///< Of the part on the table.
  PositionerUse positioner = PositionerUse::Auto;
  double greatest_twist_deg = 180;
  std::vector<Vec3> part_points;  ///< Touched points, in the scan's frame.
  std::vector<Vec3> touches;      ///< The robot's reading at each of them.
  /// Of a round part that was not scanned whole. Unset: as its model shows, if there is one. Zero: the scan
  /// alone.
  std::optional<double> part_length;
  std::optional<double> scan_start;  ///< From the part's first end. Unset: the scan is in the middle.
  bool operator==(const PlacementSettings&) const = default;
};

/// How the part's position is known.
enum class Location { Proposed, OnePoint, Touched };

Names names(Location /*tag*/);

/// Where the part is in the cell, and the obstacles round it.
struct Setup {
  Frame part_to_robot;  ///< With the positioner at zero.
  std::optional<Positioner> positioner;
  std::vector<Piece> obstacles;
  Location location = Location::Proposed;
  double residual = 0;  ///< The greatest distance between a touch and its point on the part.

  /// The motion from the scan's frame to the robot's.
  Frame part_at(ExternalAxes axes) const;

  /// The angles, nearest to `before`, that bring a point of the scan with this normal into position; zero
  /// with no positioner.
  ExternalAxes axes_for(Vec3 point, Vec3 normal, ExternalAxes before) const;

  /// Sets the carriers of the positioner and the part.
  void place_carriers(ExternalAxes axes, CellPose& pose) const;

  /// The set-up with the part moved, and with it the positioner and whatever else was placed to suit it.
  Setup shifted(Vec3 shift) const;

  bool tilts() const { return positioner && positioner->tilt; }
};

/// The tool's Z axis in the robot's frame. For an upright torch it is horizontal, at `twist` from X. For a
/// tilted torch it follows the shortest rotation from upright.
Vec3 tool_side(Vec3 torch, double twist);

}  // namespace arcmend
