#include "post/panasonic/read_back.h"

#include "geometry/rotation.h"
#include "post/panasonic/csr_reader.h"

namespace arcmend {
namespace {

/// The tolerances follow from the decimals that are written. These two are in mm. The second is for AJ poses,
/// where a thousandth of a degree on each of six joints adds up.
constexpr double position_tolerance = 0.002;
constexpr double joint_position_tolerance = 0.05;
constexpr double turn_tolerance = radians(0.01);
constexpr double g1_tolerance = radians(0.001);
constexpr double speed_tolerance_m_min = 0.0051;
constexpr double current_tolerance_a = 0.51;
constexpr double voltage_tolerance_v = 0.051;

bool agree(const CsrMove& read, const instruction::MoveTo& to, const ProgramHeader& header, FirstAxis first) {
  const Move& move = to.move;
  const ExternalAxes axes =
      header.setup.tilts() && first == FirstAxis::Tilt ? ExternalAxes{read.axes.g2, read.axes.g1} : read.axes;
  const Frame tool = header.tool_in_robot(move);
  const ArcSetting arc = read.arc.value_or(ArcSetting{});
  const ArcSetting wanted = to.arc.value_or(ArcSetting{});
  return distance(read.tool.origin, tool.origin) <
             (read.joints ? joint_position_tolerance : position_tolerance) &&
         norm(turn_between(read.tool, tool)) < turn_tolerance &&
         turn_between(axes, move.axes) < g1_tolerance && read.arc.has_value() == to.arc.has_value() &&
         std::abs(read.speed_m_min - move.speed_m_min) < speed_tolerance_m_min &&
         std::abs(arc.current_a - wanted.current_a) < current_tolerance_a &&
         std::abs(arc.voltage_v - wanted.voltage_v) < voltage_tolerance_v && read.outputs == to.outputs() &&
         (!read.arc || std::abs(read.seam_speed_m_min - move.seam_speed_m_min) < speed_tolerance_m_min);
}

}  // namespace

void read_back(const ProgramSet& programs, const WeldProgram& program, const Arm* arm, TwistSign sign,
               FirstAxis first) {
  const auto find = [&](const std::string& name) {
    const auto part = std::ranges::find(programs.parts, name + ".csr", &OutputFile::name);
    return part == programs.parts.end() ? std::nullopt : std::optional(*part);
  };
  CsrRun run = read_csr(programs.caller.value_or(programs.parts.at(0)), {arm, sign, find, true});
  std::erase_if(run.moves, [](const CsrMove& move) { return move.repeats_pose; });
  std::size_t count = 0;
  const auto differs = [&] {
    return InputError(ProblemCode::ReadBackDiffers, {static_cast<double>(count + 1)});
  };
  for (const instruction::MoveTo* move : program.moves()) {
    if (count >= run.moves.size() || !agree(run.moves[count], *move, program.header, first)) throw differs();
    ++count;
  }
  const std::vector<std::string> calls = program.calls();
  std::erase_if(run.problems, [&](const Problem& problem) {
    const bool is_the_shops = problem.code == ProblemCode::CalledProgramMissing &&
                              std::ranges::count(calls, text_in(Language::English, problem.figures[0])) > 0;
    return is_the_shops || problem.code == ProblemCode::TwistSignUnverified;
  });
  if (count != run.moves.size() || !run.problems.empty()) throw differs();
}

}  // namespace arcmend
