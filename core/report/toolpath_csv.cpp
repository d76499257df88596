#include "report/toolpath_csv.h"

#include <fmt/core.h>

#include "base/numbers.h"

namespace arcmend {

std::string write_toolpath_csv(const Toolpath& toolpath) {
  const bool has_joints = toolpath.solved == Solved::Wholly;
  const bool is_woven = toolpath.is_woven();
  std::string text =
      fmt::format("x,y,z,i,j,k,speed_m_min,current_a,arc,layer,damage,circular,bead{}{}{}\n",
                  has_joints ? ",j1,j2,j3,j4,j5,j6" : "", toolpath.setup.positioner ? ",g1" : "",
                  is_woven ? ",seam_speed_m_min,outputs" : "");
  for (const Operation& operation : toolpath.operations) {
    for (const Move& move : operation.moves) {
      const bool welded = toolpath.welds(move);
      text += fmt::format("{},{},{},{},{},{},{},{},{:d},{},{},{},{}", fixed(move.to.x, 3),
                          fixed(move.to.y, 3), fixed(move.to.z, 3), fixed(move.torch.x, 6),
                          fixed(move.torch.y, 6), fixed(move.torch.z, 6), fixed(move.speed_m_min, 2),
                          fixed(welded ? operation.arc_of(move).current_a : 0, 0), welded, operation.layer,
                          number_of(operation.damage), static_cast<int>(move.shape), operation.bead);
      for (std::size_t k = 0; has_joints && k < joint_count; ++k)
        text += ',' + fixed(degrees(move.joints[k]), 4);
      if (toolpath.setup.positioner) text += ',' + fixed(degrees(move.g1), 3);
      if (is_woven) text += fmt::format(",{},{}", fixed(move.seam_speed(), 2), toolpath.outputs_of(move));
      text += '\n';
    }
  }
  return text;
}

}  // namespace arcmend
