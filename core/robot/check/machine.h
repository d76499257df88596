#pragma once

#include "robot/check/motion.h"

// The machine that runs the G-code.
namespace arcmend {

/// `Tilting` is any machine that keeps the tip in place by itself as the torch tilts. `FiveAxis` is the
/// Cartesian manipulator, whose linear axes must be told to make up for the tip's swing.
enum class MachineKind { ThreeAxis, Rotary, Tilting, FiveAxis };

Names names(MachineKind /*tag*/);

struct MachineSettings {
  std::optional<MachineKind> kind;  ///< Unset: the simplest that holds the torch as planned.
  Vec3 travel{875, 175, 100};       ///< This and the next two are the five-axis manipulator's.
  double wrist_offset = 0;
  double wrist_length = 270;
  std::string arc_on = "M3 S{current}";  ///< This and the next two are lines parted by |.
  std::string crater = "S{current}";
  std::string arc_off = "M5";
  std::string arc_set = "S{current}";  ///< For a weave's trigger.
  bool operator==(const MachineSettings&) const = default;
};

struct AxisValues {
  Vec3 linear;
  double a = 0;
  double b = 0;
};

struct Machine {
  MachineKind kind{};
  Frame frame;                ///< Work zero and the axes, in the scan's frame.
  double safe_z = -infinity;  ///< Clear of the whole part.
  MachineSettings settings;
  bool starts_in_the_open = true;  ///< Whether the torch can come straight down to the first point.

  /// Angles are on the turn nearest to `before`'s.
  AxisValues values_for(const Move& move, const AxisValues& before) const;

  /// The blocks of one move, its end last. There are several where the tip would stray between two.
  std::vector<AxisValues> blocks_for(const Move& from, const Move& to, const AxisValues& before) const;
};

/// Throws InputError for a rotary axis and a part that is not round.
Machine machine_for(const MachineSettings& settings, const Toolpath& toolpath, const Survey& survey,
                    double clearance);

/// Travel limits; and for a machine that cannot lean the torch as planned, collisions of the torch that it
/// has.
std::vector<Problem> check_machine(const Machine& machine, const Toolpath& toolpath, const WeldCell& cell,
                                   const CollisionScene& scene);

}  // namespace arcmend
