#include <fmt/format.h>

#include "base/numbers.h"
#include "geometry/rotation.h"
#include "post/makers/dialect.h"

namespace arcmend {
namespace {

constexpr std::string_view ur_frame_name = "work_frame_";

/// In metres, and then a rotation vector in radians.
std::string ur_pose(const Frame& pose) {
  return fmt::format("p[{},{}]", labelled({}, 0.001 * pose.origin, 6, ","),
                     labelled({}, turn_between({}, pose), 6, ","));
}

class UrWriter {
 public:
  UrWriter(const std::string& name, const ShopNames& shop)
      : settings_(shop.settings),
        set_tool_("set_tcp(" + ur_pose(shop.tool_data) + ")"),
        lines_{"def " + name + "():", "  # " + std::string(maker_signature)} {
    say(set_tool_);
    if (const std::optional<WorkFrame>& frame = shop.work_frame)
      say(fmt::format("global {}{}={}", ur_frame_name, frame->number, ur_pose(frame->pose)));
  }

  void add(const RobotMove& move) {
    const std::string own = ur_pose(move.target.pose);
    const std::string pose =
        move.frame > 0 ? fmt::format("pose_trans({}{}, {})", ur_frame_name, move.frame, own) : own;
    if (move.role == MoveRole::Joint) {
      const Joints& q = move.target.joints;
      const std::string joints = fmt::format("[{},{}]", labelled({}, {q[0], q[1], q[2]}, 7, ","),
                                             labelled({}, {q[3], q[4], q[5]}, 7, ","));
      say(fmt::format("movej({}, a=1.0, v=0.3)",
                      move.frame > 0 ? fmt::format("get_inverse_kin({}, qnear={})", pose, joints) : joints));
      return;
    }
    // Only movep keeps its speed through a blend.
    say(fmt::format("{}({}, a=1.2, v={}, r={})", move.is_welded() ? "movep" : "movel", pose,
                    fixed(move.speed_m_min / 60, 6), brief(move.blend / 1000, 6)));
    if (move.role == MoveRole::ArcStart) set_arc(settings_.routine_on, move.weld.arc);
    if (move.role != MoveRole::ArcEnd) return;
    set_arc(settings_.routine_set, move.end.crater);
    if (move.end.crater_s > 0) add(instruction::Wait{move.end.crater_s});
    call(settings_.routine_off);
  }
  void add(const instruction::Wait& wait) { say("sleep(" + brief(wait.seconds, 2) + ")"); }
  void add(const instruction::Pause& pause) { say("popup(\"" + pause.prompt + "\", blocking=True)"); }
  void add(const instruction::Comment& comment) { say("# " + comment.text); }
  void add(const instruction::Call& shops) {
    call(shops.routine);
    say(set_tool_);
  }
  void call(const std::string& name) { say(name + "()"); }

  std::vector<std::string> lines() && {
    lines_.emplace_back("end");
    return std::move(lines_);
  }

 private:
  void say(const std::string& line) { lines_.push_back("  " + line); }
  void set_arc(const std::string& routine, ArcSetting arc) {
    say(fmt::format("{}({}, {})", routine, fixed(arc.current_a, 0), fixed(arc.voltage_v, 1)));
  }

  const MakerSettings& settings_;
  std::string set_tool_;
  std::vector<std::string> lines_;
};

std::vector<std::string> write_urscript(const Routine& routine, const ShopNames& shop) {
  UrWriter writer(routine.name, shop);
  write_body(routine, writer);
  return std::move(writer).lines();
}

}  // namespace

Dialect urscript_dialect() {
  return {".script",           "\n",  Lettering::Prefixed, 31,      std::nullopt,
          ArcValues::Routines, false, write_urscript,      ur_pose, ur_frame_name};
}

}  // namespace arcmend
