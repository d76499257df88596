#include <fmt/format.h>

#include "base/numbers.h"
#include "post/makers/dialect.h"

namespace arcmend {
namespace {

std::string krl_frame(const Frame& frame) {
  const Vec3 angles = fixed_angles_deg(frame);
  return labelled({"X ", "Y ", "Z "}, frame.origin, 3, ",") +
         labelled({",A ", ",B ", ",C "}, {angles.z, angles.y, angles.x}, 4, "");
}

std::string status_and_turn(const Target& target) {
  const Configuration& own = target.configuration;
  int turn = 0;
  for (std::size_t k = 0; k < joint_count; ++k) turn += target.joints[k] < 0 ? 1 << k : 0;
  return fmt::format(
      ",S {},T {}", (own.is_behind ? 1 : 0) + (own.is_past_stretch ? 0 : 2) + (own.is_wrist_negative ? 4 : 0),
      turn);
}

class KrlWriter {
 public:
  KrlWriter(const std::string& name, const ShopNames& shop)
      : settings_(shop.settings),
        lines_{"DEF " + name + "( )",
               "  ;" + std::string(maker_signature),
               "  GLOBAL INTERRUPT DECL 3 WHEN $STOPMESS==TRUE DO IR_STOPM( )",
               "  INTERRUPT ON 3",
               "  BAS(#INITMOV,0)",
               "  BAS(#VEL_PTP,10)"},
        tool_number_(shop.tool_number) {}

  void add(const RobotMove& move) {
    if (std::exchange(frame_, move.frame) != move.frame) {
      say(fmt::format("$TOOL=TOOL_DATA[{}]", tool_number_));
      say(move.frame > 0 ? fmt::format("$BASE=BASE_DATA[{}]", move.frame) : "$BASE=$NULLFRAME");
      say("$APO.CDIS=1.0");
    }
    const std::string frame = krl_frame(move.target.pose);
    // Only PTP obeys the flags; LIN keeps the posture that it starts in.
    if (move.role == MoveRole::Joint) {
      say("PTP {" + frame + status_and_turn(move.target) + "}");
      return;
    }
    if (std::exchange(speed_m_min_, move.speed_m_min) != move.speed_m_min)
      say("$VEL.CP=" + fixed(move.speed_m_min / 60, 6));
    say("LIN {" + frame + (move.blend > 0 ? "} C_DIS" : "}"));
    if (move.role == MoveRole::ArcStart) set_arc(settings_.routine_on, move.weld.arc);
    if (move.role != MoveRole::ArcEnd) return;
    set_arc(settings_.routine_set, move.end.crater);
    add(instruction::Wait{move.end.crater_s});
    call(settings_.routine_off);
  }
  void add(const instruction::Wait& wait) { say("WAIT SEC " + brief(wait.seconds, 2)); }
  void add(const instruction::Pause& pause) {
    add(instruction::Comment{pause.prompt});
    say("HALT");
  }
  /// The dash keeps a remark from being taken for one of the editor's folds.
  void add(const instruction::Comment& comment) { say("; - " + comment.text); }
  void add(const instruction::Call& shops) {
    add(instruction::Wait{});
    call(shops.routine);
    frame_.reset();
    speed_m_min_ = 0;
  }
  void call(const std::string& name) { say(name + "( )"); }

  std::vector<std::string> lines() && {
    lines_.emplace_back("END");
    return std::move(lines_);
  }

 private:
  void say(const std::string& line) { lines_.push_back("  " + line); }

  void set_arc(const std::string& routine, ArcSetting arc) {
    // The interpreter runs ahead of the arm, and would switch the arc before the point is reached.
    add(instruction::Wait{});
    say(fmt::format("{}({},{})", routine, fixed(arc.current_a, 0), fixed(arc.voltage_v, 1)));
  }

  const MakerSettings& settings_;
  std::vector<std::string> lines_;
  int tool_number_;
  std::optional<int> frame_;  // Unset while the frame and the tool are not known.
  double speed_m_min_ = 0;
};

std::vector<std::string> write_krl(const Routine& routine, const ShopNames& shop) {
  KrlWriter writer(routine.name, shop);
  write_body(routine, writer);
  return std::move(writer).lines();
}

}  // namespace

/// No limit of size is known, so it is split as ABB's is.
Dialect krl_dialect() {
  return {".src", "\r\n",    Lettering::Prefixed, 24,          5000, ArcValues::Routines,
          false,  write_krl, krl_frame,           "BASE_DATA "};
}

}  // namespace arcmend
