#include "post/csr.h"

#include <fmt/core.h>

#include "base/numbers.h"

namespace arcmend {
namespace {

constexpr std::string_view stem = "Repair";
constexpr std::size_t most_bytes = 1'490'000;  // 1,500 KB less the header.

// The longest DELAY that a controller takes is not known, so long waits are chains of short ones, and the
// very long are left to the operator.
constexpr double longest_delay_s = 99;
constexpr int most_delays = 30;
constexpr int most_commands_round_a_bead = most_delays + 12;

/// The [Pose] and [Command] sections as they grow.
struct Body {
  std::string poses;
  std::string commands;
  int pose_count = 0;
  int command_count = 0;

  void add(const std::string& command) {
    commands += command + '\n';
    ++command_count;
  }
  std::size_t bytes() const { return poses.size() + commands.size(); }
};

/// AU has one angle whose sign is not known, so it serves only for a torch that points straight down.
enum class PoseType { Angles, Vectors };

/// The tool's Z axis: the robot's X, turned the shortest way with the torch. Upside down there is no shortest
/// way, and it stays as near to X as it can, which is the same for a torch that goes round a shaft along X.
Vec3 tool_z(Vec3 torch) {
  const Vec3 x{1, 0, 0};
  if (torch.z < -0.7) return unit(x - torch.x * torch);
  return x - torch.x / (1 + torch.z) * (torch + Vec3{0, 0, 1});
}

std::string text_of(Vec3 v, int decimals) {
  return fmt::format("{}, {}, {}", fixed(v.x, decimals), fixed(v.y, decimals), fixed(v.z, decimals));
}

class OperationWriter {
 public:
  OperationWriter(const Toolpath& toolpath, const MotionSettings& motion, PoseType type, int poses_before)
      : toolpath_(toolpath), motion_(motion), type_(type), body_{.pose_count = poses_before} {}

  Body write(const Operation& operation) && {
    if (operation.load_first)
      body_.add(fmt::format("PAUSE, Load the {} wire", name_of(*operation.load_first)));
    body_.add(fmt::format("REM, Layer {} damage {}", operation.layer, number_of(operation.damage)));
    for (std::size_t k = 0; k + 1 < operation.moves.size(); ++k)
      write_step(operation, operation.moves[k], operation.moves[k + 1]);
    add_pose(operation.moves.back());
    add_move("MOVEL", operation.moves.back().speed_m_min, 'N');
    write_cooling(operation.cooling_s);
    if (operation.pause_after) body_.add(fmt::format("PAUSE, Layer {} done", operation.layer));
    return std::move(body_);
  }

 private:
  void add_pose(const Move& move) {
    const Vec3 torch = toolpath_.part_to_robot.turn(move.torch);
    const std::string at = text_of(toolpath_.part_to_robot.to_parent(move.to), 3);
    body_.poses += type_ == PoseType::Angles
                       ? fmt::format("P{}, AU, {}, 180, 0, 180\n", ++body_.pose_count, at)
                       : fmt::format("P{}, AV, {}, {}, {}\n", ++body_.pose_count, at, text_of(-1 * torch, 5),
                                     text_of(tool_z(torch), 5));
  }

  /// To the last pose. `flag` is W if the move from there is welded.
  void add_move(std::string_view command, double speed_m_min, char flag) {
    body_.add(
        fmt::format("{}, P{}, {}, m/min, 0, {}", command, body_.pose_count, fixed(speed_m_min, 2), flag));
  }

  void write_step(const Operation& operation, const Move& move, const Move& next) {
    const bool welding = move.kind == MoveKind::Weld;
    const bool will_weld = next.kind == MoveKind::Weld;
    const char flag = will_weld ? 'W' : 'N';
    const bool starts_arc = next.shape == MoveShape::ArcVia;
    add_pose(move);
    add_move(move.shape != MoveShape::Line || starts_arc ? "MOVEC" : "MOVEL", move.speed_m_min, flag);
    if (move.shape == MoveShape::ArcEnd && starts_arc) {
      add_move("MOVEL", move.speed_m_min, flag);  // Parts two arcs that would otherwise be read as one curve.
      add_move("MOVEC", move.speed_m_min, flag);
    }
    if (will_weld && (!welding || next.speed_m_min != move.speed_m_min)) {
      body_.add(fmt::format("ARC-SET, {}, {}, {}", fixed(operation.arc.current_a, 0),
                            fixed(operation.arc.voltage_v, 1), fixed(next.speed_m_min, 2)));
    }
    if (will_weld && !welding) body_.add("ARC-ON, ArcStart1.rpg, 0");
    if (welding && !will_weld) write_arc_end(operation.crater);
  }

  void write_arc_end(ArcSetting crater) {
    body_.add(fmt::format("CRATER, {}, {}, {}", fixed(crater.current_a, 0), fixed(crater.voltage_v, 1),
                          fixed(motion_.crater_s, 2)));
    body_.add("ARC-OFF, ArcEnd1.rpg, 0");
    if (motion_.bead_wait_s > 0) body_.add("DELAY, " + brief(motion_.bead_wait_s, 2));
  }

  void write_cooling(double seconds) {
    if (seconds <= 0) return;
    if (seconds > most_delays * longest_delay_s) {
      body_.add(fmt::format("PAUSE, Cool about {} min", ceil_to_int(seconds / 60)));
      return;
    }
    body_.add("REM, Cooling by estimate");
    for (int k = 0; k < ceil_to_int(seconds / longest_delay_s); ++k) {
      body_.add("DELAY, " + brief(std::min(longest_delay_s, seconds - k * longest_delay_s), 2));
    }
  }

  const Toolpath& toolpath_;
  const MotionSettings& motion_;
  PoseType type_;
  Body body_;
};

Body fresh_body() {
  Body body;
  body.add("TOOL, 1:TOOL01");
  return body;
}

std::string program_text(const Body& body, PoseType type, const std::tm& created) {
  const std::string time =
      fmt::format("{}, {:02}, {:02}, {:02}, {:02}, {:02}", created.tm_year + 1900, created.tm_mon + 1,
                  created.tm_mday, created.tm_hour, created.tm_min, created.tm_sec);
  std::string text = fmt::format(
      "[Description]\nRobot, TM1400(G3)\nComment, Placement only proposed\nSubComment1,\nSubComment2,\n"
      "Mechanism, 1(0000)\nTool, 1:TOOL01\nCreator, ArcMend\nUser coordinates, None\n"
      "Create, {0}\nUpdate, {0}\nOriginal,\nEdit, 0\n\n[Pose]\n/Name, Type, X, Y, Z, {2}\n{1}\n[Variable]\n",
      time, body.poses, type == PoseType::Angles ? "U, V, W" : "X1, X2, X3, Z1, Z2, Z3");
  for (const char* kind : {"LB", "LI", "LL", "LR"}) {
    for (int k = 1; k <= 5; ++k) text += fmt::format("{0}, {0}{1:03}, , 0\n", kind, k);
  }
  return text + "\n[Command]\n" + body.commands;
}

std::vector<Body> bodies_of(const Toolpath& toolpath, const MotionSettings& motion, PoseType type,
                            const CsrSettings& settings) {
  std::vector<Body> bodies;
  for (const Operation& operation : toolpath.operations) {
    Body more = OperationWriter(toolpath, motion, type, bodies.empty() ? 0 : bodies.back().pose_count)
                    .write(operation);
    if (bodies.empty() || bodies.back().command_count + more.command_count > settings.max_commands ||
        bodies.back().bytes() + more.bytes() > most_bytes) {
      bodies.push_back(fresh_body());
      if (bodies.size() == 1 && toolpath.preheat_c)
        bodies[0].add("PAUSE, Preheat to " + fixed(*toolpath.preheat_c, 0) + " C");
      more = OperationWriter(toolpath, motion, type, 0).write(operation);
    }
    Body& body = bodies.back();
    body.poses += more.poses;
    body.commands += more.commands;
    body.pose_count = more.pose_count;
    body.command_count += more.command_count;
  }
  return bodies;
}

}  // namespace

std::size_t most_points_in_a_bead(const CsrSettings& settings) {
  // At worst a point is a move and an ARC-SET, in 190 bytes. The travel to it from another face is under 60
  // moves.
  return std::min<std::size_t>((settings.max_commands - most_commands_round_a_bead) / 2,
                               most_bytes / 190 - 60);
}

CsrPrograms write_csr(const Toolpath& toolpath, const MotionSettings& motion, const CsrSettings& settings,
                      const std::tm& created) {
  const PoseType type = toolpath.is_upright() ? PoseType::Angles : PoseType::Vectors;
  const std::vector<Body> bodies = bodies_of(toolpath, motion, type, settings);
  const std::string main_name = fmt::format("{}.csr", stem);
  if (bodies.empty()) return {};
  if (bodies.size() == 1) return {{{main_name, program_text(bodies[0], type, created)}}};
  CsrPrograms programs;
  Body calls = fresh_body();
  for (std::size_t k = 0; k < bodies.size(); ++k) {
    const std::string name = fmt::format("{}{:03}", stem, k + 1);
    programs.parts.push_back({name + ".csr", program_text(bodies[k], type, created)});
    calls.add("CALL, " + name + ".rpg");
  }
  programs.caller = {main_name, program_text(calls, type, created)};
  return programs;
}

bool is_csr_name(std::string_view name) {
  if (!name.starts_with(stem) || !name.ends_with(".csr")) return false;
  const std::string_view number = name.substr(stem.size(), name.size() - stem.size() - 4);
  return number.empty() ||
         (number.size() >= 3 && number.find_first_not_of("0123456789") == std::string_view::npos);
}

}  // namespace arcmend
