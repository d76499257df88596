#pragma once

#include "robot/placement/whole_part.h"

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

  /// The mountings with the part's axis on the positioner's. A part with no axis gets none, unless the cell
  /// has a turntable or two axes.
  std::vector<Mounting> on_positioner(PositionerKind kind) const;

  /// The set-up with the part at exactly this pose, and the cell's obstacles round it.
  Setup standing_at(const Frame& part_to_robot, const std::optional<Positioner>& positioner) const;

 private:
  Block bounds_in(const Frame& part_to_robot) const;
  std::optional<Vec3> shift_asked(const Frame& part_to_robot) const;
  std::vector<Vec3> spots() const;

  Setup with_location(Setup setup) const;
  std::vector<Piece> supports_of(const Frame& part_to_robot, const Positioner& positioner) const;
  std::optional<Axis> own_axis(PositionerKind kind) const;
  double gap_to_face() const;
  Setup chucked(const Axis& own, const Positioner& positioner, double gap) const;
  Setup turning_where_touched(const Frame& part_to_robot, const Axis& own, Positioner positioner) const;
  std::vector<Mounting> in_chuck(const Axis& own) const;
  std::vector<Mounting> on_faceplate(PositionerKind kind, const Axis& own) const;

  const Survey& survey_;
  Frame work_;
  const WeldCell& cell_;
  const PlacementSettings& settings_;
  WholePart whole_;
  std::vector<Vec3> outline_;  // A sample of the whole part, to measure its extent.
  std::vector<Vec3> touches_;  // In the frame at the robot's foot.
  std::optional<Frame> touched_;
};

/// The cell's table and fixtures, its positioner if that is in use or has a fixed place, and the floor. A
/// floor that is not given is put under `lowest`.
std::vector<Piece> fixed_obstacles(const WeldCell& cell, const std::optional<Positioner>& positioner,
                                   double lowest);

/// The cell's positioner of that kind, at a default place if the cell gives none.
Positioner positioner_of(const WeldCell& cell, PositionerKind kind);

}  // namespace arcmend
