#pragma once

#include <variant>

#include "base/names.h"
#include "cell/arm.h"
#include "geometry/axis.h"
#include "geometry/solids.h"
#include "simulate/nozzle.h"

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
  Vec3 positioner_axis{0, 1, 0};  ///< Points out of its face.
  double chuck_diameter = 250;
  double positioner_speed_deg_s = 90;
  std::optional<double> positioner_travel_deg;  ///< In each direction. Unset means endless.
  std::optional<Make> post;                     ///< For a robot file that names no make.
  bool operator==(const CellSettings&) const = default;
};

enum class Body {
  Wire,
  Nozzle,
  Neck,
  Holder,
  Wrist,
  Forearm,
  UpperArm,
  Base,
  Part,
  Weld,
  Table,
  Fixture,
  Positioner
};

Names names(Body /*tag*/);

/// A piece of the robot or the torch.
struct LinkShape {
  Body body{};
  Rod rod;
};

/// A body that does not move.
struct Obstacle {
  Body body{};
  std::variant<Block, Rod> solid;
};

/// The machines that a job is checked against.
class WeldCell {
 public:
  /// Throws InputError if the robot cannot be loaded, or cannot run the programs that are asked for.
  WeldCell(CellSettings settings, Nozzle nozzle);

  const CellSettings& settings() const { return settings_; }

  /// Null if the cell has no robot.
  const Arm* arm() const { return arm_ ? &*arm_ : nullptr; }

  /// Unset if there is no robot, or its make is not known.
  std::optional<Make> make() const { return arm_ ? arm_->robot().make : std::nullopt; }
  bool runs_csr() const { return make() == Make::Panasonic; }

  /// The wire, the nozzle and the straight part of the neck, for a wire tip at `tool`.
  std::vector<LinkShape> torch_shapes(const Frame& tool) const;

  /// The shapes of `torch_shapes`, then the bent part of the neck and the holder.
  std::vector<LinkShape> whole_torch(const Frame& tool) const;

  /// The whole torch, and the arm back to its base.
  std::vector<LinkShape> link_shapes(const Posture& posture) const;

  /// The chuck and the housing behind it, with the chuck's face at the axis's point.
  std::vector<Obstacle> positioner_at(const Axis& axis) const;

 private:
  double straight_length() const;

  CellSettings settings_;
  Nozzle nozzle_;
  Frame tool_;  // From the flange.
  std::optional<Arm> arm_;
};

/// The rotation about `axis` that brings `normal` closest to straight up. Whole turns are added to keep it
/// nearest to `before`. If the axis is upright, the normal is turned to face the robot.
double turn_to_top(const Axis& axis, Vec3 normal, double before);

}  // namespace arcmend
