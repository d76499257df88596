#pragma once

#include "damage/model/survey.h"
#include "robot/path/setup.h"

namespace arcmend {

/// One way to put the part in the cell.
struct Mounting {
  Setup setup;
  double penalty = 0;  ///< The joint margin, in radians, that it must gain to be preferred to the usual way.
};

/// Lists the mountings that the settings allow, the most usual first.
class SetupSearch {
 public:
  /// `work` is at the middle of the repair, with z out of the metal. The other arguments are kept by
  /// reference. Throws InputError for unusable touches.
  SetupSearch(const Survey& survey, const Frame& work, const WeldCell& cell,
              const PlacementSettings& settings);

  /// The mountings without a positioner. The repair faces up, unless touches locate the part.
  std::vector<Mounting> at_rest() const;

  /// The mountings with the part's axis on the positioner's; none if the part has no axis.
  std::vector<Mounting> on_positioner() const;

  /// The set-up with the part at exactly this pose, and the cell's obstacles round it.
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
  std::vector<Vec3> outline_;  // A sample of the scan, to measure its extent.
  std::vector<Vec3> touches_;  // In the frame at the robot's foot.
  std::optional<Frame> touched_;
};

/// The cell's table and fixtures, and its positioner if that is in use or has a fixed place.
std::vector<Obstacle> fixed_obstacles(const WeldCell& cell, const std::optional<Axis>& positioner);

/// The positioner's axis in the robot's frame, at a default place if the cell gives none.
Axis positioner_of(const CellSettings& cell);

}  // namespace arcmend
