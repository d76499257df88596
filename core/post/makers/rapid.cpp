#include <fmt/format.h>

#include "base/numbers.h"
#include "post/makers/dialect.h"

namespace arcmend {
namespace {

constexpr std::string_view rapid_frame_name = "wobjArcMend";

std::string rapid_pose(const Frame& pose) {
  const std::array<double, 4> q = quaternion_of(pose);
  return fmt::format("[{}],[{},{}]", labelled({}, pose.origin, 3, ","), fixed(q[0], 7),
                     labelled({}, {q[1], q[2], q[3]}, 7, ","));
}

std::string robtarget(const Target& target) {
  const auto quadrant = [&](std::size_t k) { return floor_to_int(target.joints[k] / (pi / 2)); };
  const Configuration& own = target.configuration;
  const int cfx = (own.is_wrist_negative ? 1 : 0) + (own.is_past_stretch ? 2 : 0) + (own.is_behind ? 4 : 0);
  return fmt::format("[{},[{},{},{},{}],[9E9,9E9,9E9,9E9,9E9,9E9]]", rapid_pose(target.pose), quadrant(0),
                     quadrant(3), quadrant(5), cfx);
}

class RapidWriter {
 public:
  explicit RapidWriter(const ShopNames& shop) : shop_(shop) {}

  void add(const RobotMove& move) {
    constexpr std::array words{"MoveJ", "MoveL", "ArcLStart", "ArcL", "ArcLEnd"};
    const std::string speed =
        declared("CONST speeddata", "spd", fmt::format("[{},500,5000,1000]", brief(move.speed_mm_s())));
    const std::string arc =
        move.role >= MoveRole::ArcStart ? shop_.settings.seam_data + "," + weld_data(move.weld) + "," : "";
    // The controller itself keeps a zone within half of each move.
    say(fmt::format("{} {},{},{}{},{}\\WObj:={}{};", words[static_cast<std::size_t>(move.role)],
                    robtarget(move.target), speed, arc, move.blend > 0 ? "z1" : "fine", shop_.tool_name,
                    move.frame > 0 ? rapid_frame_name : "wobj", move.frame));
  }
  void add(const instruction::Wait& wait) { say("WaitTime " + brief(wait.seconds, 2) + ";"); }
  void add(const instruction::Pause& pause) {
    say("TPWrite \"" + pause.prompt + "\";");
    say("Stop;");
  }
  void add(const instruction::Comment& comment) { say("! " + comment.text); }
  void add(const instruction::Call& shops) { say(shops.routine + ";"); }
  void call(const std::string& name) { say("Run_" + name + ";"); }

  /// The name gets an affix, so that it is never a reserved word.
  std::vector<std::string> lines(const std::string& name) && {
    std::vector<std::string> all{"MODULE " + name + "_Mod", "    ! " + std::string(maker_signature)};
    append(all, std::move(data_));
    all.push_back("    PROC Run_" + name + "()");
    append(all, std::move(body_));
    append(all, {"    ENDPROC", "ENDMODULE"});
    return all;
  }

 private:
  void say(const std::string& line) { body_.push_back("        " + line); }

  std::string declared(std::string_view type, std::string_view stem, const std::string& value) {
    const auto [entry, is_new] = names_.try_emplace(value, fmt::format("{}_{}", stem, data_.size() + 1));
    if (is_new) data_.push_back(fmt::format("    LOCAL {} {}:={};", type, entry->second, value));
    return entry->second;
  }

  /// The voltage is left at zero, because some power sources take it as a trim.
  std::string weld_data(const instruction::ArcOn& weld) {
    return declared(
        "PERS welddata", "wd",
        fmt::format("[{},0,[{},0,0,0,0,{},0,0,0],[0,0,0,0,0,0,0,0,0]]", brief(weld.speed_m_min / 0.06),
                    shop_.schedule_of(weld.arc), fixed(weld.arc.current_a, 0)));
  }

  const ShopNames& shop_;
  std::map<std::string, std::string> names_;  // Of each value that is declared.
  std::vector<std::string> data_;
  std::vector<std::string> body_;
};

std::vector<std::string> write_rapid(const Routine& routine, const ShopNames& shop) {
  RapidWriter writer(shop);
  write_body(routine, writer);
  return std::move(writer).lines(routine.name);
}

}  // namespace

Dialect rapid_dialect() {
  return {".mod",      "\r\n",     Lettering::AsTyped, 28, 5000, ArcValues::Schedule, true,
          write_rapid, rapid_pose, rapid_frame_name};
}

}  // namespace arcmend
