#pragma once

#include "geometry/mesh/neighbours.h"
#include "robot/path/toolpath.h"

namespace arcmend {

/// The pose of the torch at the clearance height, above one end of a bead.
struct RetractPose {
  TorchPose pose;
  const Chart* chart = nullptr;
  double height = 0;  ///< In the chart.
  Vec2 lean;

  bool is_in_bore() const { return chart->ceiling(chart->to_chart(pose.at).xy()) < infinity; }
};

/// The intermediate poses of a travel move, without its ends.
using Route = std::vector<TorchPose>;

/// Plans travel moves that keep the tip and the nozzle clear of the scan. It refers to the survey's collision
/// points, which must stay valid while it is used.
class TravelPlanner {
 public:
  TravelPlanner(const Survey& survey, double clearance, Nozzle nozzle);

  /// A route from one bead to the next; nothing if no clear route is found.
  std::optional<Route> between(const RetractPose& from, const RetractPose& to) const;

  /// A route out to where the robot can move freely. It is empty unless the pose is in a bore, and nothing if
  /// no clear route is found.
  std::optional<Route> way_out(const RetractPose& from) const;

  /// A route that ends clear of the whole part; nothing if no clear route is found.
  std::optional<Route> into_the_open(TorchPose from) const;

 private:
  bool is_clear(TorchPose from, const Route& route) const;
  TorchPose on_sphere(TorchPose from, Vec3 direction) const;
  std::optional<Route> to_sphere(TorchPose from) const;
  std::optional<Route> round_cylinder(TorchPose from, TorchPose to) const;
  Route round_sphere(TorchPose from, TorchPose to) const;

  std::optional<Axis> axis_;
  double clearance_;
  Nozzle nozzle_;
  std::optional<Neighbours> scan_points_;
  Vec3 centre_;  // Of a sphere that clears the whole part.
  double cylinder_radius_ = 0;
  Range stations_{infinity, -infinity};  // Of the part, along its axis.
  double radius_ = 0;
};

}  // namespace arcmend
