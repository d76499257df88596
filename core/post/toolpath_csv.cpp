#include "post/toolpath_csv.h"

#include <fmt/core.h>

#include "base/numbers.h"

namespace arcmend {

std::string write_toolpath_csv(const Toolpath& toolpath) {
  std::string text = "x,y,z,i,j,k,speed_m_min,current_a,arc,layer,damage,circular\n";
  for (const Operation& operation : toolpath.operations) {
    for (const Move& move : operation.moves) {
      const bool welded = move.kind == MoveKind::Weld;
      text += fmt::format("{},{},{},{},{},{},{},{},{:d},{},{},{}\n", fixed(move.to.x, 3), fixed(move.to.y, 3),
                          fixed(move.to.z, 3), fixed(move.torch.x, 6), fixed(move.torch.y, 6),
                          fixed(move.torch.z, 6), fixed(move.speed_m_min, 2),
                          fixed(welded ? operation.arc.current_a : 0, 0), welded, operation.layer,
                          number_of(operation.damage), static_cast<int>(move.shape));
    }
  }
  return text;
}

}  // namespace arcmend
