#include <fmt/format.h>

#include "base/numbers.h"
#include "io/text.h"
#include "platform/local_time.h"
#include "post/makers/dialect.h"

namespace arcmend {
namespace {

/// The move to a program's first point runs at this share of the joints' top speed.
constexpr int fanuc_joint_pct = 10;

std::string fanuc_frame(const Frame& frame) { return pendant_text(frame, {"W ", "P ", "R "}); }

std::string fanuc_config(const Target& target) {
  const auto turns = [&](std::size_t k) { return round_to_int(target.joints[k] / (2 * pi)); };
  const Configuration& own = target.configuration;
  return fmt::format("{} {} {}, {}, {}, {}", own.is_wrist_negative ? 'N' : 'F',
                     own.is_past_stretch ? 'D' : 'U', own.is_behind ? 'B' : 'T', turns(0), turns(3),
                     turns(5));
}

/// As a controller writes them. It works the sizes out again when it loads the file.
std::vector<std::string> fanuc_attributes(const std::string& name, int line_count, bool has_positioner) {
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
          has_positioner ? "DEFAULT_GROUP\t= 1,1,*,*,*;" : "DEFAULT_GROUP\t= 1,*,*,*,*;",
          "CONTROL_CODE\t= 00000000 00000000;",
          "/APPL",
          "  ARC Welding Equipment : 1,*,*,*,*;",
          "/MN"};
}

class FanucWriter {
 public:
  explicit FanucWriter(const ShopNames& shop) : shop_(shop) {
    add(instruction::Comment{std::string(maker_signature)});
  }

  void add(const RobotMove& move) {
    if (std::exchange(frame_, move.frame) != move.frame) {
      say(fmt::format("  UFRAME_NUM={} ;", move.frame));
      say(fmt::format("  UTOOL_NUM={} ;", shop_.tool_number));
    }
    const int point = add_position(move);
    if (move.role == MoveRole::Joint) {
      say(fmt::format("J P[{}] {}% FINE ;", point, fanuc_joint_pct));
      return;
    }
    const bool switches = move.role == MoveRole::ArcStart || move.role == MoveRole::ArcEnd;
    say(fmt::format("L P[{}] {}cm/min {}{}{}", point, round_to_int(100 * move.speed_m_min),
                    move.blend > 0 ? "CNT100" : "FINE", shop_.has_positioner ? " COORD" : "",
                    switches ? "" : " ;"));
    if (move.role == MoveRole::ArcStart) switch_arc("Start", move.weld.arc);
    if (move.role == MoveRole::ArcEnd) switch_arc("End", move.end.crater);
  }
  void add(const instruction::Wait& wait) { say("  WAIT " + fixed(wait.seconds, 2) + "(sec) ;"); }
  void add(const instruction::Pause& pause) {
    add(instruction::Comment{pause.prompt});
    say("  PAUSE ;");
  }
  void add(const instruction::Comment& comment) { say("  !" + comment.text + " ;"); }
  void add(const instruction::Call& shops) {
    call(in_capitals(shops.routine));
    frame_.reset();
  }
  void call(const std::string& name) { say("  CALL " + name + " ;"); }

  std::vector<std::string> lines(const std::string& name) && {
    std::vector<std::string> all = fanuc_attributes(name, line_count_, shop_.has_positioner);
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

  int add_position(const RobotMove& move) {
    const Target& target = move.target;
    append(positions_,
           {fmt::format("P[{}]{{", ++point_count_), "   GP1:",
            fmt::format("\tUF : {}, UT : {},\t\tCONFIG : '{}',", move.frame, shop_.tool_number,
                        fanuc_config(target)),
            labelled({"\tX = ", "\tY = ", "\tZ = "}, target.pose.origin, 3, " mm,") + " mm,",
            labelled({"\tW = ", "\tP = ", "\tR = "}, fixed_angles_deg(target.pose), 3, " deg,") + " deg"});
    std::vector<std::string> axes;
    axes.reserve(move.external_deg.size());
    for (const double angle : move.external_deg)
      axes.push_back(fmt::format("\tJ{}= {} deg", axes.size() + 1, fixed(angle, 3)));
    if (!axes.empty())
      append(positions_, {"   GP2:", fmt::format("\tUF : {}, UT : {},", move.frame, shop_.tool_number),
                          joined(axes, ",")});
    positions_.emplace_back("};");
    return point_count_;
  }

  const ShopNames& shop_;
  std::vector<std::string> body_;
  std::vector<std::string> positions_;
  std::optional<int> frame_;  // Unset while the frame and the tool are not known.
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
  return {".LS", "\r\n",      Lettering::Capitals, 32,       9999, ArcValues::ScheduleAndCrater,
          false, write_fanuc, fanuc_frame,         "UFRAME "};
}

}  // namespace arcmend
