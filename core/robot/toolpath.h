#pragma once

#include "plan/plan.h"

namespace arcmend {

struct MotionSettings {
  Vec3 place{900, 0, 300};  ///< The middle of the repair, in the robot's frame.
  double clearance = 20;    ///< Of travel moves, above the highest metal.
  double travel_speed_m_min = 10;
  double approach_speed_m_min = 2;
  double crater_current_pct = 80;
  double crater_s = 0.5;
  double bead_wait_s = 3;
  bool layer_pause = true;
  bool fit_arcs = false;
  bool operator==(const MotionSettings&) const = default;
};

enum class MoveKind { Travel, Approach, Weld, Lift };

/// A circular arc is two moves: to a point on it, then to its end.
enum class MoveShape { Line, ArcVia, ArcEnd };

/// In the scan's frame.
struct TorchPose {
  Vec3 at;
  Vec3 torch;  ///< Unit, from the tip up the torch.
};

/// In the scan's frame.
struct Move {
  Vec3 to;
  Vec3 torch;  ///< Unit, from the tip up the torch.
  double speed_m_min = 0;
  MoveKind kind{};
  MoveShape shape = MoveShape::Line;
};

struct ArcSetting {
  double current_a = 0;
  double voltage_v = 0;
};

/// One bead with its way in and out: travel, approach, welded moves, lift. It starts and ends at the
/// clearance height, so a program may be split after any.
struct Operation {
  DamageId damage{};
  int layer = 0;
  ArcSetting arc;
  ArcSetting crater;
  std::vector<Move> moves;
  double cooling_s = 0;  ///< After the lift.
  bool pause_after = false;
  std::optional<Wire> load_first;  ///< The program stops for this wire to be put in.
};

struct Toolpath {
  Frame work_frame;  ///< At the middle of the repair on the nominal surface, z up; in the scan's frame.
  Frame part_to_robot;
  std::vector<Operation> operations;
  std::optional<double> preheat_c;  ///< The programs stop for it before their first move.
  std::vector<Problem> problems;

  /// Whether the torch points straight down all the way.
  bool is_upright() const;
  bool is_upright(const Operation& operation) const;
};

/// Lays the part in front of the robot with the repair on top, and joins the beads by moves that clear the
/// scan and `welded`, each face's surface after the last bead.
Toolpath make_toolpath(const Survey& survey, const Plan& plan, const std::vector<HeightField>& welded,
                       const Wires& wires, const MotionSettings& settings, Tolerance tolerance);

}  // namespace arcmend
