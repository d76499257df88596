#include "post/gcode.h"

#include <fmt/core.h>

#include "base/numbers.h"
#include "robot/arc_fit.h"

namespace arcmend {
namespace {

class GcodeWriter {
 public:
  GcodeWriter(const Toolpath& toolpath, const MotionSettings& motion)
      : toolpath_(toolpath), motion_(motion), tilts_(!toolpath.is_upright()) {}

  std::string write() && {
    add("(ArcMend weld program. Simulated only: prove it before welding.)");
    add("(Work zero: the middle of the repair, on the sound face. Z points out of the metal.)");
    add("(M3 strikes the arc, M5 ends it, S is the current in amperes.)");
    if (tilts_)
      add("(X Y Z are the wire tip. The torch starts along Z, tilts by B about Y, then by A about X.)");
    add("G21 G17 G90 G91.1 G94 G40 G64 P0.1");
    add("M5");
    if (toolpath_.preheat_c) add("M0 (Preheat to " + fixed(*toolpath_.preheat_c, 0) + " C)");
    // Up first: the machine may start anywhere.
    if (!toolpath_.operations.empty()) add("G0 Z" + fixed(local(toolpath_.operations[0].moves[0]).z, 3));
    for (const Operation& operation : toolpath_.operations) write_operation(operation);
    add("M2");
    return std::move(text_);
  }

 private:
  void add(const std::string& line) { text_ += line + '\n'; }
  void dwell(double seconds) {
    if (seconds > 0) add("G4 P" + brief(seconds, 2));
  }
  Vec3 local(const Move& move) const { return toolpath_.work_frame.to_local(move.to); }

  std::string target(const Move& move) {
    const Vec3 at = local(move);
    return fmt::format("X{} Y{} Z{}", fixed(at.x, 3), fixed(at.y, 3), fixed(at.z, 3)) +
           (tilts_ ? tilt_of(move) : "");
  }

  /// A counts on through whole turns, as it must round a shaft.
  std::string tilt_of(const Move& move) {
    const Vec3 torch = toolpath_.work_frame.inverse().turn(move.torch);
    roll_ += std::remainder(std::atan2(-torch.y, torch.z) - roll_, 2 * pi);
    return fmt::format(" A{} B{}", fixed(degrees(roll_), 3),
                       fixed(degrees(std::asin(std::clamp(torch.x, -1.0, 1.0))), 3));
  }

  std::string feed(const Move& move) {
    if (move.speed_m_min == speed_m_min_) return "";
    speed_m_min_ = move.speed_m_min;
    return " F" + fixed(1000 * speed_m_min_, 0);
  }

  /// The G word and, for an arc, its centre.
  std::pair<std::string, std::string> motion_of(const std::vector<Move>& moves, std::size_t k) const {
    if (moves[k].shape == MoveShape::Line) return {"G1 ", ""};
    const std::size_t via = moves[k].shape == MoveShape::ArcVia ? k : k - 1;
    const std::array<Vec2, 3> p{local(moves[via - 1]).xy(), local(moves[via]).xy(),
                                local(moves[via + 1]).xy()};
    const std::optional<Vec2> centre = circle_centre(p[0], p[1], p[2]);
    if (!centre) return {"G1 ", ""};
    const Vec2 offset = *centre - local(moves[k - 1]).xy();
    return {cross(p[1] - p[0], p[2] - p[1]) > 0 ? "G3 " : "G2 ",
            fmt::format(" I{} J{}", fixed(offset.x, 4), fixed(offset.y, 4))};
  }

  void write_operation(const Operation& operation) {
    add(fmt::format("(Layer {}, damage {}: {} A, {} V)", operation.layer, number_of(operation.damage),
                    fixed(operation.arc.current_a, 0), fixed(operation.arc.voltage_v, 1)));
    const std::vector<Move>& moves = operation.moves;
    if (operation.load_first) add(fmt::format("M0 (Load the {} wire)", name_of(*operation.load_first)));
    for (std::size_t k = 0; k < moves.size(); ++k) {
      if (moves[k].kind == MoveKind::Travel) {
        add("G0 " + target(moves[k]));
        continue;
      }
      if (moves[k].kind == MoveKind::Lift) end_arc(operation);
      const auto [word, centre] = motion_of(moves, k);
      add(fmt::format("{}{}{}{}", word, target(moves[k]), centre, feed(moves[k])));
      if (moves[k].kind == MoveKind::Approach) add("M3 S" + fixed(operation.arc.current_a, 0));
    }
    dwell(operation.cooling_s);
    if (operation.pause_after) add(fmt::format("M0 (Layer {} done)", operation.layer));
  }

  void end_arc(const Operation& operation) {
    if (motion_.crater_s > 0) add("S" + fixed(operation.crater.current_a, 0));
    dwell(motion_.crater_s);
    add("M5");
    dwell(motion_.bead_wait_s);
  }

  const Toolpath& toolpath_;
  const MotionSettings& motion_;
  bool tilts_;
  double roll_ = 0;
  std::string text_;
  double speed_m_min_ = 0;
};

}  // namespace

std::string write_gcode(const Toolpath& toolpath, const MotionSettings& motion) {
  return GcodeWriter(toolpath, motion).write();
}

}  // namespace arcmend
