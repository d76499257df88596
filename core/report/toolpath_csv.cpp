#include "report/toolpath_csv.h"

#include <fmt/core.h>

#include "base/numbers.h"

namespace arcmend {

std::string write_toolpath_csv(const WeldProgram& program) {
  const bool has_joints = program.header.has_joints;
  const bool is_woven = program.header.is_woven;
  std::string text =
      fmt::format("x,y,z,i,j,k,speed_m_min,current_a,arc,layer,damage,circular,bead{}{}{}{}\n",
                  has_joints ? ",j1,j2,j3,j4,j5,j6" : "", program.header.setup.positioner ? ",g1" : "",
                  program.header.setup.tilts() ? ",g2" : "", is_woven ? ",seam_speed_m_min,outputs" : "");
  for (const ProgramBead& bead : program.beads) {
    for (const instruction::MoveTo* to : bead.moves()) {
      const Move& move = to->move;
      text += fmt::format("{},{},{},{},{},{},{},{},{:d},{},{},{},{}", fixed(move.to.x, 3),
                          fixed(move.to.y, 3), fixed(move.to.z, 3), fixed(move.torch.x, 6),
                          fixed(move.torch.y, 6), fixed(move.torch.z, 6), fixed(move.speed_m_min, 2),
                          fixed(to->arc.value_or(ArcSetting{}).current_a, 0), to->arc.has_value(), bead.layer,
                          number_of(bead.damage), static_cast<int>(move.shape), bead.number);
      for (std::size_t k = 0; has_joints && k < joint_count; ++k)
        text += ',' + fixed(degrees(move.joints[k]), 4);
      if (program.header.setup.positioner) text += ',' + fixed(degrees(move.axes.g1), 3);
      if (program.header.setup.tilts()) text += ',' + fixed(degrees(move.axes.g2), 3);
      if (is_woven) text += fmt::format(",{},{}", fixed(move.seam_speed(), 2), to->outputs());
      text += '\n';
    }
  }
  return text;
}

}  // namespace arcmend
