#pragma once

#include "geometry/mesh/neighbours.h"
#include "robot/path/toolpath.h"

namespace arcmend {

/// Where the torch stands at the clearance height, above one end of a bead.
struct RetractPose {
  TorchPose pose;
  const Chart* chart = nullptr;
  double height = 0;  ///< In the chart.
  Vec2 lean;

  bool is_in_bore() const { return chart->ceiling(chart->to_chart(pose.at).xy()) < infinity; }
};

/// The poses to pass between two others.
using Route = std::vector<TorchPose>;

/// Finds ways through the air that keep the tip and the nozzle clear of the scan. Each gives nothing if there
/// is none.
class TravelPlanner {
 public:
  TravelPlanner(const Survey& survey, double clearance, Nozzle nozzle);

  std::optional<Route> between(const RetractPose& from, const RetractPose& to) const;

  /// Out to where the robot may move freely. Only a bore needs one.
  std::optional<Route> way_out(const RetractPose& from) const;

 private:
  bool is_clear(TorchPose from, const Route& route) const;
  TorchPose on_sphere(TorchPose from, Vec3 direction) const;
  std::optional<Route> to_sphere(TorchPose from) const;
  Route round_sphere(TorchPose from, TorchPose to) const;

  std::optional<Axis> axis_;
  double clearance_;
  Nozzle nozzle_;
  std::optional<Neighbours> skin_;
  Vec3 centre_;  // Of a sphere that clears the whole part.
  double radius_ = 0;
};

}  // namespace arcmend
