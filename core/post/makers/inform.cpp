#include <fmt/format.h>

#include "base/numbers.h"
#include "platform/local_time.h"
#include "post/makers/dialect.h"

namespace arcmend {
namespace {

constexpr int rconf_flag_count = 24;

std::string inform_frame(const Frame& frame) { return pendant_text(frame, {"Rx ", "Ry ", "Rz "}); }

std::string rconf_of(const Target& target) {
  const auto is_wound = [&](std::size_t k) { return std::abs(target.joints[k]) > pi; };
  const Configuration& own = target.configuration;
  const std::array<bool, rconf_flag_count> flags{own.is_wrist_negative, own.is_past_stretch, own.is_behind,
                                                 is_wound(3),           is_wound(5),         is_wound(0)};
  std::string text = "///RCONF ";
  for (const bool flag : flags) text += flag ? "1," : "0,";
  text.pop_back();
  return text;
}

/// Writes a relative job, because the pulses of a degree are not known for most arms.
class InformWriter {
 public:
  explicit InformWriter(const ShopNames& shop) : shop_(shop) {}

  void add(const RobotMove& move) {
    const std::string point = add_position(move.target);
    if (move.is_welded() && shop_.schedule_of(move.weld.arc) != schedule_) set_arc("ARCSET", move.weld.arc);
    body_.push_back(move.role == MoveRole::Joint
                        ? "MOVJ " + point + " VJ=10.00 PL=0"
                        : fmt::format("MOVL {} V={}{}", point, fixed(move.speed_mm_s(), 1),
                                      move.blend > 0 ? "" : " PL=0"));
    if (move.role == MoveRole::ArcStart) set_arc("ARCON", move.weld.arc);
    if (move.role != MoveRole::ArcEnd) return;
    if (move.end.crater_s > 0) {
      set_arc("ARCSET", move.end.crater);
      add(instruction::Wait{move.end.crater_s});
    }
    body_.emplace_back("ARCOF");
  }
  void add(const instruction::Wait& wait) { body_.push_back("TIMER T=" + fixed(wait.seconds, 2)); }
  void add(const instruction::Pause& pause) { append(body_, {"'" + pause.prompt, "PAUSE"}); }
  void add(const instruction::Comment& comment) { body_.push_back("'" + comment.text); }
  void add(const instruction::Call& shops) { call(in_capitals(shops.routine)); }
  void call(const std::string& name) { body_.push_back("CALL JOB:" + name); }

  std::vector<std::string> lines(const std::string& name) && {
    const std::tm now = local_time_now();
    const bool moves = point_count_ > 0;
    std::vector<std::string> all{"/JOB", "//NAME " + name, "//POS",
                                 fmt::format("///NPOS {},0,0,0,0,0", point_count_)};
    const std::string user = shop_.work_frame ? fmt::format("USER {}", shop_.work_frame->number) : "";
    if (moves && !user.empty()) all.push_back("///" + user);
    if (moves)
      append(all, {fmt::format("///TOOL {}", shop_.tool_number),
                   user.empty() ? "///POSTYPE ROBOT" : "///POSTYPE USER", "///RECTAN"});
    append(all, std::move(positions_));
    append(all, {"//INST",
                 fmt::format("///DATE {}/{:02}/{:02} {:02}:{:02}", now.tm_year + 1900, now.tm_mon + 1,
                             now.tm_mday, now.tm_hour, now.tm_min),
                 moves ? "///ATTR SC,RW,RJ" : "///ATTR SC,RW"});
    if (moves) all.push_back("////FRAME " + (user.empty() ? "ROBOT" : user));
    append(all, {"///GROUP1 RB1", "NOP"});
    append(all, std::move(body_));
    append(all, {"'" + std::string(maker_signature), "END"});
    return all;
  }

 private:
  void set_arc(std::string_view word, ArcSetting arc) {
    schedule_ = shop_.schedule_of(arc);
    body_.push_back(fmt::format("{} ASF#({})", word, schedule_));
  }

  std::string add_position(const Target& target) {
    if (const std::string rconf = rconf_of(target); std::exchange(rconf_, rconf) != rconf)
      positions_.push_back(rconf);
    std::string point = fmt::format("C{:05}", point_count_++);
    positions_.push_back(fmt::format("{}={},{}", point, labelled({}, target.pose.origin, 3, ","),
                                     labelled({}, fixed_angles_deg(target.pose), 4, ",")));
    return point;
  }

  const ShopNames& shop_;
  std::vector<std::string> body_;
  std::vector<std::string> positions_;
  std::string rconf_;
  int point_count_ = 0;
  int schedule_ = 0;
};

std::vector<std::string> write_inform(const Routine& routine, const ShopNames& shop) {
  InformWriter writer(shop);
  write_body(routine, writer);
  return std::move(writer).lines(routine.name);
}

}  // namespace

Dialect inform_dialect() {
  return {".JBI", "\r\n",       Lettering::Capitals, 32,     2000, ArcValues::ScheduleAndCrater,
          true,   write_inform, inform_frame,        "USER "};
}

}  // namespace arcmend
