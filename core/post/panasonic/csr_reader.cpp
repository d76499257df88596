#include "post/panasonic/csr_reader.h"

#include <set>

#include "base/numbers.h"
#include "io/text.h"
#include "post/panasonic/csr_sections.h"

namespace arcmend {
namespace {

/// Limits on the commands that are run, the depth of calls and the number of calls. They end a program that
/// calls itself.
constexpr std::size_t most_commands = 3'000'000;
constexpr std::size_t deepest_call = 16;
constexpr std::size_t most_calls = 5000;
/// How many unknown commands, or external axes, a message lists.
constexpr std::size_t most_ignored_named = 12;
/// mm from the robot. The message in `pose_of` states this value.
constexpr double farthest_pose = 50'000;
/// The cross product of the two vectors of an AV pose must be at least this long. Empirical.
constexpr double least_axis_sine = 0.5;
/// How many characters of a name, and of a command, are quoted in a message.
constexpr std::size_t longest_name = 40;
constexpr std::size_t longest_command = 20;
/// Limits on the numbers in TOOL commands and in remarks, in case the file is damaged.
constexpr double largest_tool_number = 1e4;
constexpr double fastest_seam_m_min = 60.0;
constexpr double largest_ordinal = 1e5;

/// An external axis other than G1, by the name of its column or, if that has none, by its number among the
/// extra columns.
using AxisName = std::variant<std::string, std::size_t>;

struct Pose {
  Frame tool;
  ExternalAxes axes;
  std::optional<Joints> joints;
  int number = 0;
  std::string name;
  std::map<AxisName, double> other_axes;
};

/// Whether a column is G1 in degrees. "G1(mm)" is a rail.
bool is_g1(std::string_view name) {
  const std::string words = folded(plain_ascii(name, longest_name));
  return words == "g1" || words == "g1 deg";
}

/// Reads the columns after the torch's coordinates.
void read_external_axes(const CsrSections& text, const CsrLine& line, std::size_t first, Pose& pose) {
  const std::span<const std::string> names = text.axis_names(line);
  bool has_g1 = false;
  for (std::size_t field = first; field < line.fields.size(); ++field) {
    if (line.fields[field].empty()) continue;
    const std::string name = field - first < names.size() ? names[field - first] : std::string();
    const double position = text.number(line, field);
    if (is_g1(name) && !std::exchange(has_g1, true)) {
      pose.axes.g1 = radians(position);
    } else if (name.empty() || !pose.other_axes.emplace(plain_ascii(name, longest_name), position).second) {
      pose.other_axes.emplace(field - first + 1, position);
    }
  }
}

/// The external axes that are not simulated, and whether the program moves them.
class OtherAxes {
 public:
  void visit(const Pose& pose) {
    for (const auto& [name, position] : pose.other_axes) {
      if (first_positions_.emplace(name, position).first->second != position) moving_.insert(name);
    }
  }

  std::vector<Problem> problems() const {
    std::vector<Figure> moving;
    std::vector<Figure> still;
    for (const auto& [name, position] : first_positions_) {
      std::vector<Figure>& list = moving_.contains(name) ? moving : still;
      if (list.size() < most_ignored_named) list.push_back(figure_of(name));
    }
    std::vector<Problem> found;
    if (!moving.empty()) found.push_back({ProblemCode::ExternalAxesMove, {semicolon_list(moving)}});
    if (!still.empty()) found.push_back({ProblemCode::ExternalAxesIgnored, {semicolon_list(still)}});
    return found;
  }

 private:
  static Figure figure_of(const AxisName& name) {
    if (const auto* text = std::get_if<std::string>(&name)) return *text;
    return phrase("extra column {0}, which has no name", std::get<std::size_t>(name));
  }

  std::map<AxisName, double> first_positions_;
  std::set<AxisName> moving_;
};

/// A speed in percent is taken as a share of 60 m/min. Only the times in the preview depend on that.
double speed_m_min_of(const CsrSections& program, const CsrLine& line) {
  static const std::map<std::string, double> units{{"m/min", 1},     {"cm/min", 0.01},     {"mm/s", 0.06},
                                                   {"mm/sec", 0.06}, {"inch/min", 0.0254}, {"%", 0.6}};
  const double speed = program.number(line, 2);
  const auto unit = units.find(line.fields.size() > 3 ? folded(line.fields[3]) : "");
  if (unit == units.end() || speed <= 0)
    throw program.fault(line, phrase("needs a speed above zero, and its unit"));
  return speed * unit->second;
}

class Interpreter {
 public:
  explicit Interpreter(const CsrContext& context) : context_(context) {}

  CsrRun run(const OutputFile& file) && {
    run_program(file);
    if (!ignored_.empty())
      report({ProblemCode::CommandsIgnored, {joined({ignored_.begin(), ignored_.end()}, ", ")}});
    for (Problem& problem : other_axes_.problems()) report(std::move(problem));
    return std::move(run_);
  }

 private:
  struct Program {
    CsrSections text;
    std::map<std::string, Pose> poses;
    const Pose* last = nullptr;
    std::size_t index = 0;  ///< Among the run's programs.
  };

  void report(Problem problem) {
    // Every missing program is reported. For any other kind of fault, only the first is reported.
    const auto is_same = [&](const Problem& other) {
      return other.code == problem.code &&
             (problem.code != ProblemCode::CalledProgramMissing || other.figures == problem.figures);
    };
    if (std::ranges::none_of(run_.problems, is_same)) run_.problems.push_back(std::move(problem));
  }

  Pose pose_of(const CsrSections& text, const CsrLine& line) {
    const std::optional<PoseType> type =
        named<PoseType>(line.fields.size() > 1 ? folded(line.fields[1]) : "");
    if (!type) throw text.fault(line, phrase("is not an AU, AV or AJ pose"));
    const auto vector_at = [&](std::size_t k) {
      return Vec3{text.number(line, k), text.number(line, k + 1), text.number(line, k + 2)};
    };
    const Vec3 first = vector_at(2);
    const Vec3 second = vector_at(5);
    Pose pose{.name = plain_ascii(line.fields[0], longest_name)};
    read_external_axes(text, line, type == PoseType::Vectors ? vector_pose_fields : angle_pose_fields, pose);
    if (const auto g2 = pose.other_axes.find("G2"); context_.reads_g2 && g2 != pose.other_axes.end())
      pose.axes.g2 = radians(pose.other_axes.extract(g2).mapped());
    if (norm(first) > farthest_pose) throw text.fault(line, phrase("lies more than 50 m from the robot"));
    if (type == PoseType::Vectors) {
      const Vec3 side = cross(vector_at(8), second);
      if (norm(side) < least_axis_sine)
        throw text.fault(line, phrase("needs two unit vectors at a right angle"));
      pose.tool = {first, unit(second), unit(side), cross(unit(second), unit(side))};
    } else if (type == PoseType::Angles) {
      const PoseAngles angles{radians(second.x), radians(second.y), radians(second.z)};
      if (!is_sure(angles)) report({ProblemCode::TwistSignUnverified});
      pose.tool = tool_of(first, angles, context_.twist_sign);
    } else {
      if (context_.arm == nullptr) throw InputError(ProblemCode::JointPosesUnavailable, {});
      pose.joints = {radians(first.x),  radians(first.y),  radians(first.z),
                     radians(second.x), radians(second.y), radians(second.z)};
      pose.tool = context_.arm->posture(*pose.joints).tool;
    }
    return pose;
  }

  void run_program(const OutputFile& file) {
    Program program{split_csr(file.bytes, file.name)};
    if (run_.robot.empty()) run_.robot = plain_ascii(program.text.description["robot"], longest_name);
    for (const char* key : {"user coordinates", "user coordinate"}) {
      if (const std::string frame = program.text.description[key]; !frame.empty() && !is_word(frame, "none"))
        report({ProblemCode::UserFrameIgnored, {plain_ascii(frame, longest_name)}});
    }
    for (const CsrLine& line : program.text.poses) {
      Pose pose = pose_of(program.text, line);
      pose.number = static_cast<int>(program.poses.size()) + 1;
      if (!program.poses.emplace(folded(line.fields[0]), pose).second)
        throw program.text.fault(line, phrase("names a pose for the second time"));
    }
    program.index =
        static_cast<std::size_t>(std::ranges::find(run_.programs, file.name) - run_.programs.begin());
    if (program.index == run_.programs.size()) {
      run_.programs.push_back(file.name);
      run_.poses += program.poses.size();
    }
    ++depth_;
    for (const CsrLine& line : program.text.commands) obey(program, line);
    if (--depth_ == 0 && burning_) out_of_order(program.text, program.text.commands.back());
  }

  void out_of_order(const CsrSections& text, const CsrLine& line) {
    report({ProblemCode::ArcOutOfOrder, {text.file, static_cast<double>(line.number)}});
  }

  void obey(Program& program, const CsrLine& line) {
    static const std::set<std::string> motionless{"crater", "delay", "pulse", "wait_ip", "label", "nop"};
    const CsrSections& text = program.text;
    if (++commands_ > most_commands)
      throw text.fault(line, phrase("is past the limit of three million commands"));
    const std::string word = folded(line.fields[0]);
    if (word.starts_with("movep") || word.starts_with("movel") || word.starts_with("movec")) {
      move(program, line, word);
    } else if (word.starts_with("arc-") || word == "pause") {
      switch_arc(text, line, word);
    } else if (word == "call") {
      call(text, line);
    } else if (word == "tool") {
      const std::string& tool = line.fields.back();
      run_.tools.insert(round_to_int(
          std::clamp(parse_number(tool.substr(0, tool.find(':'))).value_or(0), 0.0, largest_tool_number)));
    } else if (word == "out") {
      switch_output(line);
    } else if (word == "rem") {
      remark(line);
    } else if (!motionless.contains(word)) {
      ignore(line);
    }
  }

  void ignore(const CsrLine& line) {
    if (ignored_.size() < most_ignored_named) ignored_.insert(plain_ascii(line.fields[0], longest_command));
  }

  void move(Program& program, const CsrLine& line, const std::string& word) {
    const auto found = program.poses.find(line.fields.size() > 1 ? folded(line.fields[1]) : "");
    if (found == program.poses.end())
      throw program.text.fault(line, phrase("moves to a pose that is not listed"));
    const Pose& pose = found->second;
    const double speed_m_min = speed_m_min_of(program.text, line);
    CsrMove move{pose.tool,
                 pose.axes,
                 pose.joints,
                 Interpolation::Line,
                 word.ends_with('+'),
                 std::exchange(program.last, &pose) == &pose,
                 burning_ && setting_ ? weld_speed_m_min_ : speed_m_min,
                 burning_ ? setting_ : std::nullopt,
                 false,
                 layer_,
                 bead_,
                 pose.number,
                 burning_ ? seam_speed_m_min_ : 0,
                 outputs_,
                 pose.name,
                 program.index};
    other_axes_.visit(pose);
    if (word[4] != 'l') move.interpolation = word[4] == 'p' ? Interpolation::Joint : Interpolation::Circle;
    // A weaving move is followed along its seam, without the weave.
    if (word.size() > (move.is_coordinated ? 6U : 5U)) ignore(line);
    run_.moves.push_back(move);
  }

  void switch_arc(const CsrSections& text, const CsrLine& line, const std::string& word) {
    if (word == "arc-set") {
      setting_ = {text.number(line, 1), text.number(line, 2)};
      weld_speed_m_min_ = text.number(line, 3);
      if (std::min(text.number(line, 1), weld_speed_m_min_) <= 0)
        throw text.fault(line, phrase("needs a current and a speed above zero"));
    } else if (word == "arc-on") {
      if (std::exchange(burning_, true) || !setting_ || run_.moves.empty()) out_of_order(text, line);
      if (!run_.moves.empty()) run_.moves.back().strikes = true;
      ++run_.arc_starts;
      layer_has_weld_ = true;
    } else if (word == "arc-off") {
      burning_ = false;
      seam_speed_m_min_ = 0;
    } else if (word == "pause") {
      if (burning_) out_of_order(text, line);
      if (!bead_ && std::exchange(layer_has_weld_, false)) ++layer_;
    } else {
      ignore(line);
    }
  }

  /// Reads a line such as "OUT, o1#(5:), ON". Other kinds of output move nothing, and are skipped.
  void switch_output(const CsrLine& line) {
    constexpr std::string_view start = "o1#(";
    if (line.fields.size() < 3 || !line.fields[1].starts_with(start)) return;
    const double number =
        parse_number(split(std::string_view(line.fields[1]).substr(start.size()), ':')[0]).value_or(0);
    if (number < 1 || number > output_count) return;
    const Outputs bit = output_bit(round_to_int(number));
    outputs_ = is_word(line.fields[2], "on") ? outputs_ | bit : outputs_ & ~bit;
  }

  /// Reads ArcMend's own remarks: "Layer 2 damage 1 bead 3" and "Seam speed 0.50 m/min".
  void remark(const CsrLine& line) {
    const std::vector<std::string_view> words = split(line.fields.back(), ' ');
    if (words.size() == 4 && words[0] == "Seam")
      seam_speed_m_min_ = std::clamp(parse_number(words[2]).value_or(0), 0.0, fastest_seam_m_min);
    if (words.size() < 6 || words[0] != "Layer" || words[4] != "bead") return;
    const double layer = parse_number(words[1]).value_or(0);
    const double bead = parse_number(words[5]).value_or(0);
    if (layer < layer_ || bead < 1 || std::max(layer, bead) > largest_ordinal) return;
    layer_ = round_to_int(layer);
    bead_ = round_to_int(bead);
  }

  void call(const CsrSections& text, const CsrLine& line) {
    if (line.fields.size() < 2) throw text.fault(line, phrase("calls no program"));
    if (depth_ >= deepest_call || ++calls_ > most_calls)
      throw text.fault(line, phrase("calls programs without end"));
    const std::string name = line.fields[1].substr(0, line.fields[1].rfind('.'));
    if (const std::optional<OutputFile> called = context_.find ? context_.find(name) : std::nullopt) {
      run_program(*called);
    } else {
      report({ProblemCode::CalledProgramMissing, {plain_ascii(name, longest_name)}});
    }
  }

  const CsrContext& context_;
  CsrRun run_;
  OtherAxes other_axes_;
  std::set<std::string> ignored_;
  std::optional<ArcSetting> setting_;
  double weld_speed_m_min_ = 0;
  double seam_speed_m_min_ = 0;
  Outputs outputs_ = 0;
  bool burning_ = false;
  bool layer_has_weld_ = false;
  int layer_ = 1;
  std::optional<int> bead_;
  std::size_t depth_ = 0;
  std::size_t calls_ = 0;
  std::size_t commands_ = 0;
};

}  // namespace

CsrRun read_csr(const OutputFile& program, const CsrContext& context) {
  return Interpreter(context).run(program);
}

}  // namespace arcmend
