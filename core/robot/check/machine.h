#pragma once

#include "robot/check/motion.h"

// The machine that runs the G-code.
namespace arcmend {

/// `Tilting` is any machine with tool centre point control, which keeps the tip in place as the torch tilts.
/// `FiveAxis` is the Cartesian manipulator, whose program must move the linear axes to compensate for the
/// tilt.
enum class MachineKind { ThreeAxis, Rotary, Tilting, FiveAxis };

Names names(MachineKind /*tag*/);

struct MachineSettings {
  std::optional<MachineKind> kind;  ///< Unset: the simplest that holds the torch as planned.
  Vec3 travel{875, 175, 100};       ///< This and the next two are the five-axis manipulator's.
  double wrist_offset = 0;
  double wrist_length = 270;
  std::string arc_on = "M3 S{current}";  ///< This and the next two are lines separated by |.
  std::string crater = "S{current}";
  std::string arc_off = "M5";
  std::string arc_set = "M67 E0 Q{current}";  ///< For a weave's trigger.
  bool operator==(const MachineSettings&) const = default;
};

/// The axis positions of one G-code block. `a` and `b` are in radians.
struct AxisValues {
  Vec3 linear;
  double a = 0;
  double b = 0;
};

/// A G-code machine, set up for one toolpath.
struct Machine {
  MachineKind kind{};
  Frame frame;                ///< Work zero and the axes, in the scan's frame.
  double safe_z = -infinity;  ///< Clear of the whole part.
  MachineSettings settings;
  bool starts_in_the_open = true;  ///< Whether the torch can come straight down to the first point.

  /// The axis positions at the end of a move. `a` is shifted by whole turns to be nearest to that of
  /// `before`.
  AxisValues values_for(const Move& move, const AxisValues& before) const;

  /// The G-code blocks of one move, its end last. The move is divided if the tip would otherwise leave its
  /// path.
  std::vector<AxisValues> blocks_for(const Move& from, const Move& to, const AxisValues& before) const;
};

/// Chooses the machine's kind if that is unset, and sets its frame and safe height. Throws InputError if a
/// rotary machine is asked for and the part has no axis.
Machine machine_for(const MachineSettings& settings, const Toolpath& toolpath, const Survey& survey,
                    double clearance);

/// Checks the travel limits of the five-axis manipulator. For a machine that cannot tilt the torch as
/// planned, checks the fixed torch for collisions and for its angle to the surface.
std::vector<Problem> check_machine(const Machine& machine, const Toolpath& toolpath, const WeldCell& cell,
                                   const CollisionScene& scene);

}  // namespace arcmend
