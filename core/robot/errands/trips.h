#pragma once

#include "robot/check/motion.h"
#include "robot/path/travel.h"

namespace arcmend {

/// Finds ways from the end of an operation to a place in the cell. It tries a few with the robot, the
/// shortest first. It keeps references to its arguments.
class TripPlanner {
 public:
  /// \pre The toolpath's joints are solved.
  TripPlanner(const Toolpath& toolpath, const Survey& survey, const WeldCell& cell,
              const CollisionScene& scene, const MotionSettings& motion);

  /// The moves that lift the torch out of the operator's way. There are none if no way is clear.
  std::vector<Move> lift(const Move& from, std::size_t beads_laid);

  /// The moves to a station, which the torch enters from `entry` mm above. If no way is clear, the first is
  /// returned, for the check of the whole motion to report.
  std::vector<Move> trip(const Move& from, std::size_t beads_laid, Vec3 station, double entry);

 private:
  Move air_move(Move from, const Frame& tool) const;
  std::vector<Move> backed_off(const Move& from, double length) const;
  std::vector<Move> way_out(const Move& from);
  std::vector<Move> crossing(const Move& from, Vec3 station, double height) const;
  std::optional<std::vector<Move>> if_clear(const Move& from, const std::vector<Move>& way,
                                            std::size_t beads_laid) const;

  const Toolpath& toolpath_;
  const Survey& survey_;
  const WeldCell& cell_;
  const CollisionScene& scene_;
  const MotionSettings& motion_;
  std::optional<TravelPlanner> travel_planner_;  // It is slow to make, and seldom needed.
};

}  // namespace arcmend
