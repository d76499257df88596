#include "post/panasonic/read_back.h"

#include "geometry/rotation.h"
#include "post/panasonic/csr_reader.h"

namespace arcmend {
namespace {

/// The limits are those of the decimals written; a thousandth of a degree on six joints is the coarsest.
bool agree(const CsrMove& read, const instruction::MoveTo& to, const ProgramHeader& header) {
  const Move& move = to.move;
  const Frame tool = header.tool_in_robot(move);
  const ArcSetting arc = read.arc.value_or(ArcSetting{});
  const ArcSetting wanted = to.arc.value_or(ArcSetting{});
  return distance(read.tool.origin, tool.origin) < (read.joints ? 0.05 : 0.002) &&
         norm(turn_between(read.tool, tool)) < radians(0.01) &&
         std::abs(read.g1 - move.g1) < radians(0.001) && read.arc.has_value() == to.arc.has_value() &&
         std::abs(read.speed_m_min - move.speed_m_min) < 0.0051 &&
         std::abs(arc.current_a - wanted.current_a) < 0.51 &&
         std::abs(arc.voltage_v - wanted.voltage_v) < 0.051 && read.outputs == to.outputs() &&
         (!read.arc || std::abs(read.seam_speed_m_min - move.seam_speed_m_min) < 0.0051);
}

}  // namespace

void read_back(const ProgramSet& programs, const WeldProgram& program, const Arm* arm, TwistSign sign) {
  const auto find = [&](const std::string& name) {
    const auto part = std::ranges::find(programs.parts, name + ".csr", &OutputFile::name);
    return part == programs.parts.end() ? std::nullopt : std::optional(*part);
  };
  CsrRun run = read_csr(programs.caller.value_or(programs.parts.at(0)), {arm, sign, find});
  std::erase_if(run.moves, [](const CsrMove& move) { return move.repeats_pose; });
  std::size_t count = 0;
  const auto differs = [&] {
    return InputError(ProblemCode::ReadBackDiffers, {static_cast<double>(count + 1)});
  };
  for (const instruction::MoveTo* move : program.moves()) {
    if (count >= run.moves.size() || !agree(run.moves[count], *move, program.header)) throw differs();
    ++count;
  }
  std::erase_if(run.problems,
                [](const Problem& problem) { return problem.code == ProblemCode::TwistSignUnverified; });
  if (count != run.moves.size() || !run.problems.empty()) throw differs();
}

}  // namespace arcmend
