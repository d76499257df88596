#pragma once

#include "plan/model/plan.h"
#include "robot/path/setup.h"

namespace arcmend {

/// How the torch moves and waits between beads.
struct MotionSettings {
  double clearance = 20;  ///< Of travel moves, above the highest metal.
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

/// The position of the tip and the direction of the torch, in the scan's frame.
struct TorchPose {
  Vec3 at;
  Vec3 torch;  ///< Unit, from the tip up the torch.
};

struct ArcSetting {
  double current_a = 0;
  double voltage_v = 0;

  bool operator==(const ArcSetting&) const = default;
};

/// One move of the tip to `to`, in the scan's frame.
struct Move {
  Vec3 to;
  Vec3 torch;  ///< Unit, from the tip up the torch.
  double speed_m_min = 0;
  MoveKind kind{};
  MoveShape shape = MoveShape::Line;
  Vec3 normal{0, 0, 1};  ///< The face's normal here, which a positioner turns upward.
  Vec3 side{1, 0, 0};    ///< The tool's Z axis, which says how the torch is twisted.
  ExternalAxes axes;
  Joints joints{};
  int pose = 0;                   ///< In a program that was read, the number of the move's target pose.
  double seam_speed_m_min = 0;    ///< Zero unless the move is part of a weave.
  std::optional<ArcSetting> arc;  ///< If unset, the bead's setting applies.
  Outputs outputs = 0;
  bool is_joint_move =
      false;  ///< Part of a MOVEP that was read. The controller keeps its joint speeds in range.

  bool is_errand = false;  ///< To or from a place in the robot's cell, which a G-code machine does not have.

  double seam_speed() const { return seam_speed_m_min > 0 ? seam_speed_m_min : speed_m_min; }
  double seconds_for(double way) const { return way * 0.06 / speed_m_min; }

  /// The tool frame at the end of the move. Its x is the direction in which the torch points.
  Frame tool() const { return {to, -1 * torch, cross(torch, side), side}; }
  void set_tool(const Frame& tool) {
    to = tool.origin;
    torch = -1 * tool.x;
    side = tool.z;
  }
};

/// The move `to`, ended at the share `t` of its way.
Move on_the_way(const Move& from, Move to, double t);

/// The moves of one bead: travel, approach, welding and lift. It starts and ends at the clearance height, so
/// a program may be split after any operation.
struct Operation {
  DamageId damage{};
  int layer = 0;
  ArcSetting arc;
  ArcSetting crater;
  std::vector<Move> moves;
  double cooling_s = 0;  ///< After the lift.
  bool pause_after = false;
  std::optional<Phrase> load_first;  ///< If set, the program stops for this wire to be loaded.
  int bead = 1;                      ///< Within its layer.
  std::size_t beads_before = 0;      ///< In the whole job.
  std::size_t face = 0;
  bool cleans_after = false;

  ArcSetting arc_of(const Move& move) const { return move.arc.value_or(arc); }
  bool is_woven() const {
    return std::ranges::any_of(moves, [](const Move& move) { return move.seam_speed_m_min > 0; });
  }
};

/// Whether the joints of the moves are known.
enum class Solved { No, InPart, Wholly };

/// All the moves of a run, with the placement of the part in the cell.
struct Toolpath {
  Frame work_frame;  ///< At the middle of the repair on the nominal surface, z up; in the scan's frame.
  Setup setup;
  std::vector<Operation> operations;
  std::optional<double> preheat_c;  ///< The programs stop for it before their first move.
  std::vector<Problem> problems;
  bool is_dry = false;  ///< The beads are only traced, with the arc off.
  Solved solved = Solved::No;
  std::optional<Joints> first_joints;  ///< Set if a program gives the arm's starting configuration.

  std::string touch_routine;  ///< The shop's own, called before the first move. It may be empty.
  std::string clean_routine;  ///< If it is empty, the operator cleans the torch.

  bool welds(const Move& move) const { return move.kind == MoveKind::Weld && !is_dry; }
  Outputs outputs_of(const Move& move) const { return welds(move) ? move.outputs : 0; }
  bool is_woven() const { return std::ranges::any_of(operations, &Operation::is_woven); }
  Frame tool_in_robot(const Move& move) const { return setup.part_at(move.axes).after(move.tool()); }

  /// Calls `visit(from, to)` for each welding move.
  template <class Visit>
  void for_each_weld(Visit visit) const {
    const Move* before = nullptr;
    for (const Operation& operation : operations) {
      for (const Move& move : operation.moves) {
        if (before != nullptr && move.kind == MoveKind::Weld) visit(*before, move);
        before = &move;
      }
    }
  }

  /// The time of the moves of one operation that are not welded.
  double travel_seconds(std::size_t operation) const;

  /// Whether the torch is parallel to the work frame's z on every move but the errands.
  bool is_upright() const;
  bool is_upright(const Operation& operation) const;
};

/// The frame at the middle of the beads on the first welded face. If the other welded faces point in a
/// similar direction, its z is the mean of their normals.
Frame work_frame_of(const Survey& survey, const Plan& plan);

/// The inputs of `make_toolpath`.
struct JoinInput {
  const Survey& survey;
  const Plan& plan;
  const std::vector<HeightField>& welded;  ///< Each face's surface after the last bead.
  const Wires& wires;
  const MotionSettings& motion;
  Nozzle nozzle;
};

/// Joins the beads from `first_bead` on by travel moves that clear the scan and the finished weld. The result
/// has no set-up yet.
/// \pre `input.welded` has an entry for each face, and the beads are sorted by layer.
Toolpath make_toolpath(const JoinInput& input, std::size_t first_bead);

/// A positioner may keep every point at the very top, or turn only one way within each bead.
enum class Turning { Following, OneWay };

/// Places the toolpath in the cell: sets the positioner's angles and the torch's twist for each move.
/// \pre `twists` has an angle for each face.
Toolpath mounted(Toolpath toolpath, const Setup& setup, std::span<const double> twists,
                 Turning turning = Turning::Following);

}  // namespace arcmend
