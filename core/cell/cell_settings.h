#pragma once

#include "cell/given_shape.h"
#include "cell/positioner.h"
#include "cell/robot.h"

namespace arcmend {

/// The robot, the torch and the equipment around them. Positions are in the robot's frame.
struct CellSettings {
  std::string robot = "tm1400";     ///< A built-in robot's key, "none", or a file name.
  Vec3 tool_tip{445, -0.41, -129};  ///< From the flange.
  double tool_angle_deg = 44.2;
  double neck_diameter = 18;
  double holder_diameter = 56;
  std::vector<Block> table;  ///< At most one. If empty, a table is assumed under the part.
  std::vector<Block> fixtures;
  /// The centre of its face. If unset, it is placed to suit the part.
  std::optional<Vec3> positioner_at;
  Vec3 positioner_axis{0, 1, 0};  ///< Of a chuck. It points out of its face.
  double chuck_diameter = 250;
  double positioner_speed_deg_s = 90;
  std::optional<double>
      positioner_travel_deg;  ///< In each direction. Unset means endless, or as its file says.
  std::optional<Make> post;   ///< For a robot file that names no make.
  std::optional<PositionerKind> positioner_kind;  ///< Unset: as its file says, or to suit the part.
  std::filesystem::path positioner_file;
  Vec3 tilt_axis{1, 0, 0};  ///< Of a two-axis positioner. Only its level part counts.
  std::vector<GivenShape> fixture_shapes;
  std::vector<GivenShape> torch_shapes;  ///< In the flange's frame.
  bool has_tailstock = false;
  std::vector<GivenShape>
      tailstock_shapes;  ///< From the part's free end, with Z away from the chuck and X up.
  std::optional<double> floor_height;
  double safety_distance = 3;
  bool operator==(const CellSettings&) const = default;
};

}  // namespace arcmend
