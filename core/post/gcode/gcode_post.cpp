#include "post/gcode/gcode_post.h"

#include "geometry/rotation.h"
#include "post/gcode/gcode.h"

namespace arcmend {
namespace {

constexpr std::string_view file_name = "weld.ngc";

}  // namespace

std::vector<Problem> GcodePost::check(const WeldProgram& program) const {
  std::vector<Problem> problems = gcode_problems(program, machine_);
  if (machine_.settings.kind || machine_.kind != MachineKind::Tilting) return problems;
  double tilt = 0;
  for (const instruction::MoveTo* to : program.moves())
    tilt =
        std::max(tilt, to->move.is_errand ? 0 : angle_between(to->move.torch, program.header.work_frame.z));
  problems.push_back({ProblemCode::TorchTilts, {std::ceil(degrees(tilt))}});
  return problems;
}

ProgramSet GcodePost::write(const WeldProgram& program) const {
  return {.gcode = OutputFile{std::string(file_name), write_gcode(program, machine_)}};
}

bool GcodePost::wrote(const std::string& name, std::string_view start) const {
  return name == file_name && start.find("(ArcMend weld program") != std::string_view::npos;
}

}  // namespace arcmend
