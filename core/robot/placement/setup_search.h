#pragma once

#include "damage/model/survey.h"
#include "robot/path/setup.h"

namespace arcmend {

/// One way to put the part in the cell.
struct Mounting {
  Setup setup;
  double penalty = 0;  ///< The joint margin, in radians, that it must gain to be preferred to the usual way.
};

/// Lists the ways that the settings leave open, the most usual first.
class SetupSearch {
 public:
  /// `work` is at the middle of the repair, with z out of the metal. Throws InputError for unusable touches.
  SetupSearch(const Survey& survey, const Frame& work, const WeldCell& cell,
              const PlacementSettings& settings);

  /// With the repair facing up.
  std::vector<Mounting> at_rest() const;

  /// With the part's axis on the positioner's. None if it has no axis.
  std::vector<Mounting> on_positioner() const;

  /// The part exactly there, with the cell's obstacles round it.
  Setup standing_at(const Frame& part_to_robot, const std::optional<Axis>& positioner) const;

 private:
  Block bounds_in(const Frame& part_to_robot) const;
  std::optional<Vec3> shift_asked(const Frame& part_to_robot) const;
  std::vector<Vec3> spots() const;

  Setup with_location(Setup setup) const;
  Setup chucked(Vec3 direction, const Axis& positioner, double gap) const;
  Setup turning_where_touched(const Frame& part_to_robot, const Axis& own) const;

  const Survey& survey_;
  Frame work_;
  const WeldCell& cell_;
  const PlacementSettings& settings_;
  std::vector<Vec3> outline_;  // Enough of the scan to tell its extent.
  std::optional<Frame> touched_;
};

/// The cell's own table and fixtures, and the positioner if it is in use or has a place of its own.
std::vector<Obstacle> fixed_obstacles(const WeldCell& cell, const std::optional<Axis>& positioner);

/// Where the cell says that its positioner is, or else where one usually is.
Axis positioner_of(const CellSettings& cell);

}  // namespace arcmend
