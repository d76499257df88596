#include <fmt/format.h>

#include "base/numbers.h"
#include "platform/local_time.h"
#include "post/makers/dialect.h"

namespace arcmend {
namespace {

/// The move to a program's first point runs at this share of the joints' top speed.
constexpr int fanuc_joint_pct = 10;

std::string fanuc_tool(const Frame& tool) {
  return labelled({"X ", "Y ", "Z "}, tool.origin, 2, " ") +
         labelled({" W ", " P ", " R "}, fixed_angles_deg(tool), 2, "");
}

std::string fanuc_config(const Target& target) {
  const auto turns = [&](std::size_t k) { return round_to_int(target.joints[k] / (2 * pi)); };
  const Configuration& own = target.configuration;
  return fmt::format("{} {} {}, {}, {}, {}", own.is_wrist_negative ? 'N' : 'F',
                     own.is_past_stretch ? 'D' : 'U', own.is_behind ? 'B' : 'T', turns(0), turns(3),
                     turns(5));
}

/// As a controller writes them. It works the sizes out again when it loads the file.
std::vector<std::string> fanuc_attributes(const std::string& name, int line_count) {
  const std::tm now = local_time_now();
  const std::string date = fmt::format("DATE {:02}-{:02}-{:02}  TIME {:02}:{:02}:{:02};", now.tm_year % 100,
                                       now.tm_mon + 1, now.tm_mday, now.tm_hour, now.tm_min, now.tm_sec);
  return {"/PROG  " + name,
          "/ATTR",
          "OWNER\t\t= MNEDITOR;",
          "COMMENT\t\t= \"ArcMend\";",
          "PROG_SIZE\t= 0;",
          "CREATE\t\t= " + date,
          "MODIFIED\t= " + date,
          "FILE_NAME\t= ;",
          "VERSION\t\t= 0;",
          fmt::format("LINE_COUNT\t= {};", line_count),
          "MEMORY_SIZE\t= 0;",
          "PROTECT\t\t= READ_WRITE;",
          "TCD:  STACK_SIZE\t= 0,",
          "      TASK_PRIORITY\t= 50,",
          "      TIME_SLICE\t= 0,",
          "      BUSY_LAMP_OFF\t= 0,",
          "      ABORT_REQUEST\t= 0,",
          "      PAUSE_REQUEST\t= 0;",
          "DEFAULT_GROUP\t= 1,*,*,*,*;",
          "CONTROL_CODE\t= 00000000 00000000;",
          "/APPL",
          "  ARC Welding Equipment : 1,*,*,*,*;",
          "/MN"};
}

class FanucWriter {
 public:
  explicit FanucWriter(const ShopNames& shop) : shop_(shop) {
    add(instruction::Comment{std::string(maker_signature)});
    say("  UFRAME_NUM=0 ;");
    say(fmt::format("  UTOOL_NUM={} ;", shop.tool_number));
  }

  void add(const RobotMove& move) {
    const int point = add_position(move.target);
    if (move.role == MoveRole::Joint) {
      say(fmt::format("J P[{}] {}% FINE ;", point, fanuc_joint_pct));
      return;
    }
    const bool switches = move.role == MoveRole::ArcStart || move.role == MoveRole::ArcEnd;
    say(fmt::format("L P[{}] {}cm/min {}{}", point, round_to_int(100 * move.speed_m_min),
                    move.blend > 0 ? "CNT100" : "FINE", switches ? "" : " ;"));
    if (move.role == MoveRole::ArcStart) switch_arc("Start", move.weld.arc);
    if (move.role == MoveRole::ArcEnd) switch_arc("End", move.end.crater);
  }
  void add(const instruction::Wait& wait) { say("  WAIT " + fixed(wait.seconds, 2) + "(sec) ;"); }
  void add(const instruction::Pause& pause) {
    add(instruction::Comment{pause.prompt});
    say("  PAUSE ;");
  }
  void add(const instruction::Comment& comment) { say("  !" + comment.text + " ;"); }
  void call(const std::string& name) { say("  CALL " + name + " ;"); }

  std::vector<std::string> lines(const std::string& name) && {
    std::vector<std::string> all = fanuc_attributes(name, line_count_);
    append(all, std::move(body_));
    all.emplace_back("/POS");
    append(all, std::move(positions_));
    all.emplace_back("/END");
    return all;
  }

 private:
  void say(const std::string& line) { body_.push_back(fmt::format("{:4}:{}", ++line_count_, line)); }

  void switch_arc(std::string_view word, ArcSetting arc) {
    const int schedule = shop_.schedule_of(arc);
    body_.push_back(shop_.settings.arc_tool == ArcTool::Weld
                        ? fmt::format("    :  Weld {}[1,{}] ;", word, schedule)
                        : fmt::format("    :  Arc {}[{}] ;", word, schedule));
  }

  int add_position(const Target& target) {
    append(
        positions_,
        {fmt::format("P[{}]{{", ++point_count_), "   GP1:",
         fmt::format("\tUF : 0, UT : {},\t\tCONFIG : '{}',", shop_.tool_number, fanuc_config(target)),
         labelled({"\tX = ", "\tY = ", "\tZ = "}, target.pose.origin, 3, " mm,") + " mm,",
         labelled({"\tW = ", "\tP = ", "\tR = "}, fixed_angles_deg(target.pose), 3, " deg,") + " deg", "};"});
    return point_count_;
  }

  const ShopNames& shop_;
  std::vector<std::string> body_;
  std::vector<std::string> positions_;
  int line_count_ = 0;
  int point_count_ = 0;
};

std::vector<std::string> write_fanuc(const Routine& routine, const ShopNames& shop) {
  FanucWriter writer(shop);
  write_body(routine, writer);
  return std::move(writer).lines(routine.name);
}

}  // namespace

Dialect fanuc_dialect() {
  return {".LS", "\r\n",      Lettering::Capitals, 32, 9999, ArcValues::ScheduleAndCrater,
          false, write_fanuc, fanuc_tool};
}

}  // namespace arcmend
