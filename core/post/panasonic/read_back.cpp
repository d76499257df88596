#include "post/panasonic/read_back.h"

#include "geometry/rotation.h"
#include "post/panasonic/csr_reader.h"

namespace arcmend {
namespace {

/// The limits are those of the decimals written; a thousandth of a degree on six joints is the coarsest.
bool agree(const CsrMove& read, const Move& move, const Operation& operation, const Toolpath& toolpath) {
  const Frame tool = toolpath.tool_in_robot(move);
  const ArcSetting arc = read.arc.value_or(operation.arc_of(move));
  return distance(read.tool.origin, tool.origin) < (read.joints ? 0.05 : 0.002) &&
         norm(turn_between(read.tool, tool)) < radians(0.01) &&
         std::abs(read.g1 - move.g1) < radians(0.001) && read.arc.has_value() == toolpath.welds(move) &&
         std::abs(read.speed_m_min - move.speed_m_min) < 0.0051 &&
         std::abs(arc.current_a - operation.arc_of(move).current_a) < 0.51 &&
         std::abs(arc.voltage_v - operation.arc_of(move).voltage_v) < 0.051 &&
         read.outputs == toolpath.outputs_of(move) &&
         (!read.arc || std::abs(read.seam_speed_m_min - move.seam_speed_m_min) < 0.0051);
}

}  // namespace

void read_back(const CsrPrograms& programs, const Toolpath& toolpath, const Arm* arm, TwistSign sign) {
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
  for (const Operation& operation : toolpath.operations) {
    for (const Move& move : operation.moves) {
      if (count >= run.moves.size() || !agree(run.moves[count], move, operation, toolpath)) throw differs();
      ++count;
    }
  }
  std::erase_if(run.problems,
                [](const Problem& problem) { return problem.code == ProblemCode::TwistSignUnverified; });
  if (count != run.moves.size() || !run.problems.empty()) throw differs();
}

}  // namespace arcmend
