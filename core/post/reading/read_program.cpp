#include "post/reading/read_program.h"

#include <charconv>

#include "geometry/rotation.h"
#include "io/text.h"

namespace arcmend {
namespace {

using Numbers = std::vector<double>;

/// A larger number is cut to this, so that it can be rounded to an integer.
constexpr double largest_number = 1e9;

bool is_in_name(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

/// Every number that is not part of a name, with zeros added up to `least` of them.
Numbers numbers_in(std::string_view text, std::size_t least = 1) {
  Numbers numbers;
  for (std::size_t k = 0; k < text.size();) {
    double value = 0;
    const bool may_start =
        (k == 0 || !is_in_name(text[k - 1])) && std::isalpha(static_cast<unsigned char>(text[k])) == 0;
    const std::from_chars_result read =
        std::from_chars(text.data() + k, text.data() + (may_start ? text.size() : k), value);
    if (read.ec == std::errc()) numbers.push_back(std::abs(value) < largest_number ? value : largest_number);
    k = read.ec == std::errc() ? read.ptr - text.data() : k + 1;
  }
  numbers.resize(std::max(least, numbers.size()));
  return numbers;
}

bool has(std::string_view text, std::string_view word) { return text.find(word) != std::string_view::npos; }

/// What follows the word; nothing if it is absent.
std::string_view after(std::string_view text, std::string_view word) {
  return has(text, word) ? text.substr(text.find(word) + word.size()) : std::string_view();
}

std::string first_name(std::string_view text) {
  text = trimmed(text);
  return {text.begin(), std::ranges::find_if_not(text, is_in_name)};
}

/// The number with which a name ends, or 0.
double number_ending(std::string_view name) {
  return numbers_in(name.substr(name.find_last_not_of("0123456789") + 1))[0];
}

/// Splits at the commas that no bracket encloses.
std::vector<std::string_view> arguments_of(std::string_view text) {
  std::vector<std::string_view> arguments;
  int depth = 0;
  std::size_t start = 0;
  for (std::size_t k = 0; k <= text.size(); ++k) {
    const char c = k < text.size() ? text[k] : ',';
    depth += (c == '[' || c == '(' ? 1 : 0) - (c == ']' || c == ')' ? 1 : 0);
    if (c == ',' && depth == 0) {
      arguments.push_back(trimmed(text.substr(start, k - start)));
      start = k + 1;
    }
  }
  return arguments;
}

Frame turned_in_degrees(const Numbers& n, double about_x, double about_y, double about_z) {
  Frame frame = rotation({0, 0, 1}, radians(about_z))
                    .after(rotation({0, 1, 0}, radians(about_y)))
                    .after(rotation({1, 0, 0}, radians(about_x)));
  frame.origin = {n[0], n[1], n[2]};
  return frame;
}

/// A KUKA point that is written out in braces.
ReadMove krl_point(std::string_view text) {
  const Numbers n = numbers_in(after(text, "{"), 8);
  return {.pose = turned_in_degrees(n, n[5], n[4], n[3]),
          .flags = has(text, ",S ") ? Numbers{n[6], n[7]} : Numbers{}};
}

Frame turned_about(Vec3 origin, Vec3 axis, double angle) {
  Frame frame = norm(axis) > 0 ? rotation(unit(axis), angle) : Frame{};
  frame.origin = origin;
  return frame;
}

class ProgramReader {
 public:
  explicit ProgramReader(const MakerSettings& settings) : settings_(settings) {}

  /// Fanuc declares its points after their use, so its text is read twice.
  ReadProgram read(Make make, std::string_view text) && {
    for (int pass = 0; pass < (make == Make::Fanuc ? 2 : 1); ++pass) {
      program_ = {};
      line_ = 0;
      frame_ = 0;
      for (WordReader lines(text); !lines.at_end(); ++line_) read_line(make, trimmed(lines.line()));
    }
    return std::move(program_);
  }

 private:
  void read_line(Make make, std::string_view line) {
    if (make == Make::Abb) read_rapid(line);
    if (make == Make::Fanuc) read_fanuc(line);
    if (make == Make::Kuka) read_krl(line);
    if (make == Make::Yaskawa) read_inform(line);
    if (make == Make::Ur) read_urscript(line);
  }

  void move_to(ReadMove point, bool is_joint_move, double speed_m_min) {
    program_.moves.push_back({line_, is_joint_move, point.pose, std::move(point.flags), speed_m_min,
                              program_.arc, frame_, std::move(point.external_deg), point.is_coordinated});
  }

  void wait(std::string_view line) { program_.waits_s += program_.arc ? 0 : numbers_in(line)[0]; }

  /// A value that is written out, or else the one that was declared under that name.
  Numbers value_of(std::string_view word, std::size_t least) {
    return numbers_in(word.starts_with('[') ? word : std::string_view(values_[first_name(word)]), least);
  }

  void read_rapid(std::string_view line) {
    const std::string word = first_name(line);
    if (line.starts_with('!') || word == "TPWrite") return;
    for (const std::string_view type : {" robtarget ", " welddata ", " speeddata "}) {
      if (has(line, type)) values_[first_name(after(line, type))] = after(line, ":=");
    }
    if (word == "WaitTime") wait(line);
    if (word == "Stop") ++program_.pauses;
    if (line == word + ";" && word != "Stop")
      program_.calls.push_back(word.substr(word.starts_with("Run_") ? 4 : 0));
    if (has(line, "\\WObj:=")) frame_ = number_ending(first_name(after(line, "\\WObj:=")));
    if (word == "MoveJ" || word == "MoveL" || word.starts_with("ArcL"))
      read_rapid_move(word, arguments_of(after(line, word)));
  }

  void read_rapid_move(const std::string& word, std::vector<std::string_view> arguments) {
    arguments.resize(4);
    const Numbers n = value_of(arguments[0], 11);
    const Vec3 axis{n[4], n[5], n[6]};
    const bool is_welded = word == "ArcL" || word == "ArcLEnd";
    const Numbers weld = value_of(arguments[3], 3);
    const double named_mm_s =
        arguments[1].starts_with('v') ? numbers_in(arguments[1].substr(1))[0] : value_of(arguments[1], 1)[0];
    // ArcL welds only between an ArcLStart and an ArcLEnd.
    if (is_welded && program_.arc) program_.arc = weld[2];
    move_to({.pose = turned_about({n[0], n[1], n[2]}, axis, 2 * std::atan2(norm(axis), n[3])),
             .flags = {n[7], n[8], n[9], n[10]}},
            word == "MoveJ", 0.06 * (is_welded ? weld[0] : named_mm_s));
    if (word == "ArcLStart") program_.arc = weld[2];
    if (word == "ArcLEnd") program_.arc.reset();
  }

  void read_fanuc(std::string_view line) {
    if (line.starts_with("P[")) point_ = &points_[std::to_string(round_to_int(numbers_in(line)[0]))];
    if (line.starts_with("UF :") && has(line, "CONFIG") && point_ != nullptr) {
      const std::string_view config = after(line, "'");
      point_->frame = numbers_in(line)[0];
      point_->flags = numbers_in(config, 3);
      point_->flags.insert(point_->flags.begin(), {has(config, "F") ? 1.0 : 0, has(config, "D") ? 1.0 : 0,
                                                   has(config, "B") ? 1.0 : 0});
    }
    if (line.starts_with("GP")) is_in_positioner_ = line.starts_with("GP2");
    if (is_in_positioner_ && line.starts_with("J1") && point_ != nullptr)
      point_->external_deg = numbers_in(line);
    if (line.starts_with("X =")) place_ = numbers_in(line, 3);
    if (line.starts_with("W =") && point_ != nullptr) {
      const Numbers angles = numbers_in(line, 3);
      point_->pose = turned_in_degrees(place_, angles[0], angles[1], angles[2]);
    }
    if (line.find_first_not_of("0123456789") == line.find(':'))
      read_fanuc_instruction(trimmed(after(line, ":")));
  }

  void read_fanuc_instruction(std::string_view text) {
    if (text.starts_with("J P[") || text.starts_with("L P[")) {
      ReadMove point = points_[std::to_string(round_to_int(numbers_in(text)[0]))];
      if (point.frame != frame_) point.pose.reset();  // The controller refuses it.
      point.is_coordinated = has(text, " COORD");
      move_to(std::move(point), text[0] == 'J',
              numbers_in(after(text, "]"))[0] * (has(text, "cm/min") ? 0.01 : 0.06));
    }
    if (text.starts_with("Weld Start[") || text.starts_with("Arc Start["))
      program_.arc = numbers_in(text).back();
    if (text.starts_with("Weld End[") || text.starts_with("Arc End[")) program_.arc.reset();
    if (text.starts_with("WAIT") && has(text, "(sec)")) wait(text);
    if (text.starts_with("UFRAME_NUM")) frame_ = numbers_in(text)[0];
    if (text.starts_with("PAUSE")) ++program_.pauses;
    if (text.starts_with("CALL ")) program_.calls.push_back(first_name(after(text, "CALL ")));
  }

  /// Whether the line calls one of the shop's arc routines.
  bool switches_arc(const std::string& word, std::string_view line) {
    if (word == settings_.routine_on || (word == settings_.routine_set && program_.arc))
      program_.arc = numbers_in(line)[0];
    if (word == settings_.routine_off) program_.arc.reset();
    return word == settings_.routine_on || word == settings_.routine_set || word == settings_.routine_off;
  }

  void read_krl(std::string_view line) {
    const std::string word = first_name(line);
    if (line.starts_with("$VEL.CP=")) speed_m_min_ = 60 * numbers_in(line)[0];
    if (line.starts_with("$BASE")) frame_ = has(line, "BASE_DATA[") ? numbers_in(line)[0] : 0;
    if (word == "DECL" && has(line, "E6POS ") && has(line, "{X "))
      points_[folded(first_name(after(line, "E6POS ")))] = krl_point(line);
    if (word == "PTP" || word == "LIN" || word == "SPTP" || word == "SLIN") {
      const std::string_view target = trimmed(after(line, word));
      move_to(target.starts_with("{X ") ? krl_point(target) : points_[folded(first_name(target))],
              word.ends_with("PTP"), speed_m_min_);
    }
    if (line.starts_with("WAIT SEC")) wait(line);
    if (word == "HALT") ++program_.pauses;
    if (!switches_arc(word, line) && line == word + "( )") program_.calls.push_back(word);
  }

  void read_inform(std::string_view line) {
    const std::string word = first_name(line);
    if (line.starts_with("////FRAME")) frame_ = numbers_in(line)[0];
    if (line.starts_with("///RCONF")) rconf_ = numbers_in(line);
    if (word.starts_with('C') && line.starts_with(word + "=") && !rconf_.empty()) {
      const Numbers n = numbers_in(line, 6);
      points_[word] = {.pose = turned_in_degrees(n, n[3], n[4], n[5]), .flags = rconf_};
    }
    if (word == "MOVL" || word == "MOVJ")
      move_to(points_[first_name(after(line, word))], word == "MOVJ",
              0.06 * numbers_in(after(line, " V="))[0]);
    if (word == "ARCON" || (word == "ARCSET" && program_.arc)) program_.arc = numbers_in(line)[0];
    if (word == "ARCOF") program_.arc.reset();
    if (word == "TIMER") wait(line);
    if (word == "PAUSE") ++program_.pauses;
    if (word == "CALL") program_.calls.push_back(first_name(after(line, "JOB:")));
  }

  /// A pose or a list of joint angles: written out, by its name, or within the two functions that keep it.
  ReadMove ur_point(std::string_view text) {
    ReadMove point;
    const auto unwrap = [&](std::string_view function) {
      std::vector<std::string_view> arguments =
          arguments_of(text.substr(function.size(), text.size() - function.size() - 1));
      arguments.resize(2);
      return arguments;
    };
    if (text.starts_with("get_inverse_kin(")) {
      const std::vector<std::string_view> arguments = unwrap("get_inverse_kin(");
      point.flags = value_of(after(arguments[1], "="), 6);
      text = arguments[0];
    }
    frame_ = 0;
    if (text.starts_with("pose_trans(work_frame_")) {
      const std::vector<std::string_view> arguments = unwrap("pose_trans(");
      frame_ = number_ending(arguments[0]);
      text = arguments[1];
    }
    if (const auto named = values_.find(std::string(text)); named != values_.end()) text = named->second;
    const Numbers n = numbers_in(text, 6);
    const Vec3 turn{n[3], n[4], n[5]};
    if (text.starts_with("p[")) point.pose = turned_about(1000 * Vec3{n[0], n[1], n[2]}, turn, norm(turn));
    if (text.starts_with('[')) point.flags = n;
    return point;
  }

  void read_urscript(std::string_view line) {
    const std::string word = first_name(line);
    if (word == "global") values_[first_name(after(line, word))] = trimmed(after(line, "="));
    if (line.starts_with("global work_frame_")) program_.work_frame = ur_point(after(line, "=")).pose;
    if (word == "movej" || word == "movel" || word == "movep") {
      std::vector<std::string_view> arguments = arguments_of(after(line.substr(0, line.rfind(')')), "("));
      arguments.resize(3);
      move_to(ur_point(arguments[0]), word == "movej",
              word == "movej" ? 0 : 60 * numbers_in(arguments[2])[0]);
    }
    if (word == "sleep") wait(line);
    if (word == "popup") ++program_.pauses;
    if (!switches_arc(word, line) && line == word + "()") program_.calls.push_back(word);
  }

  const MakerSettings& settings_;
  ReadProgram program_;
  std::size_t line_ = 0;
  std::map<std::string, std::string> values_;  // Declarations in RAPID and URScript.
  std::map<std::string, ReadMove> points_;
  ReadMove* point_ = nullptr;  // The Fanuc position that is being read.
  Numbers place_{0, 0, 0};
  bool is_in_positioner_ = false;
  double frame_ = 0;
  Numbers rconf_;
  double speed_m_min_ = 0;
};

}  // namespace

ReadProgram read_program(Make make, std::string_view text, const MakerSettings& settings) {
  return ProgramReader(settings).read(make, text);
}

}  // namespace arcmend
