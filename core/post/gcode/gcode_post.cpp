#include "post/gcode/gcode_post.h"

#include "geometry/rotation.h"
#include "post/gcode/gcode.h"

namespace arcmend {
namespace {

constexpr std::string_view file_name = "weld.ngc";

}  // namespace

std::vector<Problem> GcodePost::check(const WeldProgram& program) const {
  if (machine_.settings.kind || machine_.kind != MachineKind::Tilting) return {};
  double tilt = 0;
  for (const instruction::MoveTo* to : program.moves())
    tilt = std::max(tilt, angle_between(to->move.torch, program.header.work_frame.z));
  return {{ProblemCode::TorchTilts, {std::ceil(degrees(tilt))}}};
}

ProgramSet GcodePost::write(const WeldProgram& program) const {
  return {.gcode = OutputFile{std::string(file_name), write_gcode(program, machine_)}};
}

bool GcodePost::wrote(const std::string& name, std::string_view start) const {
  return name == file_name && start.find("(ArcMend weld program") != std::string_view::npos;
}

}  // namespace arcmend
