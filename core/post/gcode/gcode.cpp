#include "post/gcode/gcode.h"

#include <fmt/core.h>

#include <regex>
#include <utility>

#include "base/numbers.h"
#include "io/text.h"
#include "robot/path/arc_fit.h"

namespace arcmend {
namespace {

using namespace instruction;

/// Characters in the comment of an M0.
constexpr std::size_t longest_prompt = 65;
/// Characters in the user's lines that switch the arc.
constexpr std::size_t longest_arc_switch = 240;
/// mm. If the first point is no further below the safe height, no separate move across is written. Empirical.
constexpr double least_descent = 0.5;
/// mm. It keeps the inverse-time feed finite for a move of no length.
constexpr double shortest_move = 0.01;

/// mm/min. LinuxCNC runs no straight move slower than this, so a block with less would end too soon.
constexpr double least_linear_feed = 0.12;

std::string replaced(std::string text, std::string_view mark, const std::string& value) {
  for (std::size_t at = text.find(mark); at != std::string::npos; at = text.find(mark, at))
    text.replace(at, mark.size(), value);
  return text;
}

std::vector<std::string> lines_of(std::string_view form, ArcSetting arc) {
  const std::string text = replaced(replaced(std::string(form), "{current}", fixed(arc.current_a, 0)),
                                    "{voltage}", fixed(arc.voltage_v, 1));
  std::vector<std::string> lines;
  for (const std::string_view line : split(text, '|')) {
    if (!trimmed(line).empty()) lines.emplace_back(trimmed(line));
  }
  return lines;
}

std::string_view frame_remark(MachineKind kind) {
  constexpr std::array<std::string_view, 4> remarks{
      "(Work zero: the middle of the repair, on the sound face. Z points out of the metal.)",
      "(Work zero: on the part's axis, level with the middle of the repair. A turns the part about X.)",
      "(Work zero: the middle of the repair, on the sound face. Z points out of the metal.)\n"
      "(X Y Z are the wire tip. The torch starts along Z, tilts by B about Y, then by A about X.)",
      "(Work zero: the upright torch's tip on the middle of the repair. Z points out of the metal.)\n"
      "(A is the wrist's pitch about X, B its roll about Y. X Y Z make up for the tip's swing.)"};
  return remarks[static_cast<std::size_t>(kind)];
}

bool changes_current(const WeldProgram& program) {
  const std::vector<const MoveTo*> moves = program.moves();
  return std::ranges::adjacent_find(moves, [](const MoveTo* a, const MoveTo* b) {
           return a->arc && b->arc && a->arc != b->arc;
         }) != moves.end();
}

std::vector<const MoveTo*> machine_moves_of(const WeldProgram& program) {
  std::vector<const MoveTo*> moves = program.moves();
  std::erase_if(moves, [](const MoveTo* to) { return to->move.is_errand; });
  return moves;
}

class GcodeWriter {
 public:
  GcodeWriter(const WeldProgram& program, const Machine& machine)
      : program_(program),
        moves_(machine_moves_of(program)),
        machine_(machine),
        feeds_by_time_(machine.kind == MachineKind::Rotary || machine.kind == MachineKind::FiveAxis),
        uses_analogue_(changes_current(program) &&
                       machine.settings.arc_set.find("M67") != std::string::npos) {}

  std::string text() && {
    add("(ArcMend weld program. Simulated only: prove it before welding.)");
    add(std::string(frame_remark(machine_.kind)));
    if (program_.header.is_dry) add("(Dry run: lifted, with the arc off.)");
    add(fmt::format("G21 G17 G90 G91.1 {} G40 G64 P0.1", feeds_by_time_ ? "G93" : "G94"));
    add_lines(machine_.settings.arc_off, {});
    if (program_.header.preheating) write(*program_.header.preheating);
    if (!moves_.empty()) come_to(moves_[0]->move);
    for (const ProgramBead& bead : program_.beads) write_bead(bead);
    add("M2");
    return std::move(text_);
  }

 private:
  void add(const std::string& line) { text_ += line + '\n'; }
  void dwell(double seconds) {
    if (seconds > 0) add("G4 P" + brief(seconds, 2));
  }
  void add_lines(std::string_view form, ArcSetting arc) {
    for (const std::string& line : lines_of(form, arc)) add(line);
  }
  Vec3 local(const Move& move) const { return machine_.frame.to_local(move.to); }

  /// The machine may start anywhere, so it first rises clear of the part, and then moves across.
  void come_to(const Move& first) {
    last_ = &first;
    values_ = machine_.values_for(first, {});
    if (!machine_.starts_in_the_open) {
      write(Pause{text_in(program_.header.language,
                          phrase("The first point is under the part. Jog the torch near to it"))});
      return;
    }
    AxisValues above = values_;
    above.linear.z = std::max(above.linear.z, machine_.safe_z);
    add("G0 Z" + fixed(above.linear.z, 3));
    if (above.linear.z > values_.linear.z + least_descent) add("G0 " + words_of(above));
  }

  std::string words_of(const AxisValues& values) const {
    std::string words = fmt::format("X{} Y{} Z{}", fixed(values.linear.x, 3), fixed(values.linear.y, 3),
                                    fixed(values.linear.z, 3));
    if (machine_.kind != MachineKind::ThreeAxis) words += " A" + fixed(degrees(values.a), 3);
    if (machine_.kind == MachineKind::Tilting || machine_.kind == MachineKind::FiveAxis)
      words += " B" + fixed(degrees(values.b), 3);
    return words;
  }

  /// The F word. If the axes' motion differs from the tip's motion on the part, it is an inverse-time feed: 1
  /// divided by the block's time in minutes.
  std::string feed(const Move& move, std::size_t blocks) {
    if (feeds_by_time_) {
      const double way = std::max(distance(last_->to, move.to), shortest_move) / static_cast<double>(blocks);
      return " F" + fixed(1000 * move.speed_m_min / way, 3);
    }
    if (move.speed_m_min == speed_m_min_) return "";
    speed_m_min_ = move.speed_m_min;
    return " F" + fixed(1000 * speed_m_min_, 0);
  }

  /// The G word and, for an arc, its centre.
  std::pair<std::string, std::string> motion_of(std::size_t k) const {
    const auto place = [&](std::size_t n) { return local(moves_[n]->move).xy(); };
    const MoveShape shape = moves_[k]->move.shape;
    if (shape == MoveShape::Line) return {"G1 ", ""};
    const std::size_t via = shape == MoveShape::ArcVia ? k : k - 1;
    const std::array<Vec2, 3> p{place(via - 1), place(via), place(via + 1)};
    const std::optional<Vec2> centre = circle_centre(p[0], p[1], p[2]);
    if (!centre) return {"G1 ", ""};
    const Vec2 offset = *centre - place(k - 1);
    return {cross(p[1] - p[0], p[2] - p[1]) > 0 ? "G3 " : "G2 ",
            fmt::format(" I{} J{}", fixed(offset.x, 4), fixed(offset.y, 4))};
  }

  /// Keeps the linear axes still where they would move by a hair while the part turns.
  void drop_creeping(const Move& move, std::vector<AxisValues>& blocks) const {
    const double per_minute = 1000 * move.speed_m_min * static_cast<double>(blocks.size()) /
                              std::max(distance(last_->to, move.to), shortest_move);
    const auto as_written = [](Vec3 v) { return Vec3{rounded(v.x, 3), rounded(v.y, 3), rounded(v.z, 3)}; };
    Vec3 before = values_.linear;
    for (AxisValues& block : blocks) {
      if (distance(as_written(block.linear), as_written(before)) * per_minute < least_linear_feed)
        block.linear = before;
      before = block.linear;
    }
  }

  void write(const MoveTo& to) {
    const Move& move = to.move;
    if (move.is_errand) return;
    std::vector<AxisValues> blocks = machine_.blocks_for(*last_, move, values_);
    if (feeds_by_time_ && move.kind != MoveKind::Travel) drop_creeping(move, blocks);
    const auto [word, centre] = motion_of(moves_written_++);
    for (const AxisValues& block : blocks) {
      add(move.kind == MoveKind::Travel
              ? "G0 " + words_of(block)
              : fmt::format("{}{}{}{}", word, words_of(block), centre, feed(move, blocks.size())));
    }
    values_ = blocks.back();
    last_ = &move;
  }

  void write_bead(const ProgramBead& bead) {
    write(Comment{fmt::format("Layer {}, damage {}: {} A, {} V", bead.layer, number_of(bead.damage),
                              fixed(bead.arc.current_a, 0), fixed(bead.arc.voltage_v, 1))});
    write(Comment{fmt::format("Bead {}", bead.number)});
    for (const Instruction& step : bead.instructions)
      std::visit([this](const auto& one) { write(one); }, step);
  }

  void write(const ArcOn& on) {
    arc_ = on.arc;
    set_analogue(arc_);
    add_lines(machine_.settings.arc_on, arc_);
  }

  /// An output that follows the weave must also hold the start's and the crater's current. M68 is M67 at
  /// once.
  void set_analogue(ArcSetting arc) {
    if (uses_analogue_) add_lines(replaced(machine_.settings.arc_set, "M67", "M68"), arc);
  }

  /// Only the arc's setting is written here. The speed is in the F word of the next move.
  void write(const ArcSet& set) {
    if (std::exchange(arc_, set.arc) != set.arc) add_lines(machine_.settings.arc_set, arc_);
  }

  void write(const ArcOff& off) {
    if (off.crater_s > 0) set_analogue(off.crater);
    if (off.crater_s > 0) add_lines(machine_.settings.crater, off.crater);
    dwell(off.crater_s);
    add_lines(machine_.settings.arc_off, off.crater);
  }

  /// M62 and M63 act as the next move starts, and do not stop the torch. M64 and M65 act at once.
  void write(const Output& output) {
    const int on = output.timing == Output::Timing::WithNextMove ? 62 : 64;
    add(fmt::format("M{} P{}", output.is_on ? on : on + 1, output.number));
  }

  void write(const Wait& wait) { dwell(wait.seconds); }
  void write(const Pause& pause) {
    const std::string prompt = plain_ascii(pause.prompt, longest_prompt);
    add("(MSG, " + prompt + ")");
    add("M0 (" + prompt + ")");
  }
  void write(const Call& /*only a robot has the routine*/) {}
  void write(const Comment& comment) { add("(" + comment.text + ")"); }

  const WeldProgram& program_;
  std::vector<const MoveTo*> moves_;
  std::size_t moves_written_ = 0;
  ArcSetting arc_;
  const Machine& machine_;
  bool feeds_by_time_;
  bool uses_analogue_;
  const Move* last_ = nullptr;
  AxisValues values_;
  std::string text_;
  double speed_m_min_ = 0;
};

}  // namespace

std::string write_gcode(const WeldProgram& program, const Machine& machine) {
  return GcodeWriter(program, machine).text();
}

std::vector<Problem> gcode_problems(const WeldProgram& program, const Machine& machine) {
  constexpr int stock_outputs = 4;
  std::vector<Problem> problems;
  if (!program.header.is_woven) return problems;
  const std::string lines = folded(machine.settings.arc_set);
  if (changes_current(program) && lines.find("m67") != std::string::npos)
    problems.push_back({ProblemCode::GcodeNeedsAnalogue});
  if (changes_current(program) && lines.find("s{") != std::string::npos)
    problems.push_back({ProblemCode::GcodeStopsAtS});
  Outputs used = 0;
  for (const MoveTo* to : program.moves()) used |= to->outputs();
  int highest = output_count;
  while (highest >= stock_outputs && (used & output_bit(highest)) == 0) --highest;
  if (highest >= stock_outputs) problems.push_back({ProblemCode::GcodeNeedsOutputs, {1.0 * highest}});
  return problems;
}

bool is_arc_switch(std::string_view lines) {
  static const std::regex allowed(
      R"((( *(g0?4|m(?!(0*2|0*30|0*99)(?!\d))\d+|[delpqs]-?\d+(\.\d+)?))*|o<\w+> call( \[-?[\d.]+\])*) *(\([ -'*-~]*\))?)",
      std::regex::icase);
  return lines.size() <= longest_arc_switch &&
         std::ranges::all_of(lines_of(lines, {200, 20}),
                             [](const std::string& line) { return std::regex_match(line, allowed); });
}

}  // namespace arcmend
