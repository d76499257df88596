#pragma once

#include <variant>

#include "robot/path/toolpath.h"

// A weld program that is independent of any controller's language. Every writer reads this, so all programs
// of a job agree.
namespace arcmend {
namespace instruction {

struct MoveTo {
  Move move;
  std::optional<ArcSetting> arc;  ///< Set if the move is welded.

  Outputs outputs() const { return arc ? move.outputs : 0; }
};

/// Strikes the arc. The speed is that of the next move.
struct ArcOn {
  ArcSetting arc;
  double speed_m_min = 0;
};

/// Changes the arc's setting, the welding speed, or both.
struct ArcSet {
  ArcSetting arc;
  double speed_m_min = 0;
};

/// Fills the crater, and ends the arc.
struct ArcOff {
  ArcSetting crater;
  double crater_s = 0;
};

/// Switches a digital output.
struct Output {
  enum class Timing { WithNextMove, AtOnce };

  int number = 1;
  bool is_on = false;
  Timing timing{};
};

struct Wait {
  enum class Reason { AfterBead, Cooling };

  double seconds = 0;  ///< More than zero.
  Reason reason{};
};

/// Stops until the operator goes on. The prompt may hold a user's text, which a writer must make safe.
struct Pause {
  std::string prompt;
};

/// Runs a routine of the shop's own.
struct Call {
  std::string routine;
};

struct Comment {
  std::string text;
};

}  // namespace instruction

using Instruction = std::variant<instruction::MoveTo, instruction::ArcOn, instruction::ArcSet,
                                 instruction::ArcOff, instruction::Output, instruction::Wait,
                                 instruction::Pause, instruction::Comment, instruction::Call>;

/// One bead, with the moves to it and away from it. It ends with the arc off and the torch clear, so a
/// program may be split after it.
struct ProgramBead {
  DamageId damage{};
  int layer = 0;
  int number = 1;                ///< Within its layer.
  std::size_t beads_before = 0;  ///< How many beads of the whole job come before it.
  ArcSetting arc;
  std::vector<Instruction> instructions;

  /// The moves in order, as pointers into `instructions`.
  std::vector<const instruction::MoveTo*> moves() const;
};

struct ProgramHeader {
  Frame work_frame;  ///< In the scan's frame, as are the moves.
  Setup setup;
  bool is_dry = false;
  bool is_woven = false;
  bool has_joints = false;                       ///< Every move has its joint angles.
  std::optional<instruction::Pause> preheating;  ///< Before the first move.
  Language language = Language::English;         ///< Of the prompts.

  /// The tool's frame at the end of a move, in the robot's frame.
  Frame tool_in_robot(const Move& move) const { return setup.part_at(move.axes).after(move.tool()); }
};

struct WeldProgram {
  ProgramHeader header;
  std::vector<ProgramBead> beads;

  /// The names of the shop's routines, in the order of their calls.
  std::vector<std::string> calls() const;

  /// The moves of all beads, in order.
  std::vector<const instruction::MoveTo*> moves() const;
};

/// Converts a toolpath to instructions, with one bead for each operation.
/// \pre Each operation starts and ends with a move that is not welded.
WeldProgram weld_program_of(const Toolpath& toolpath, const MotionSettings& motion = {},
                            Language language = Language::English);

}  // namespace arcmend
