#include "robot/path/setup.h"

#include "geometry/rotation.h"

namespace arcmend {
namespace {

/// A torch whose unit direction has less Z than this is treated as upside down. Empirical.
constexpr double inverted_torch_z = -0.7;

}  // namespace

Names names(PositionerUse /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"auto", "on", "off"};
  return words;
}

Names names(Location /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"proposed", "one-point", "touched"};
  return words;
}

Frame Setup::part_at(double g1) const {
  if (!positioner) return part_to_robot;
  Frame turn = rotation(positioner->direction, g1);
  turn.origin = positioner->point - turn.turn(positioner->point);
  return turn.after(part_to_robot);
}

double Setup::g1_for(Vec3 normal, double before) const {
  return positioner ? turn_to_top(*positioner, part_to_robot.turn(normal), before) : 0;
}

Vec3 tool_side(Vec3 torch, double twist) {
  const Vec3 level = at_height(heading(twist), 0);
  // The shortest rotation from upright is undefined for a torch that is upside down, so project instead.
  if (torch.z < inverted_torch_z) return unit(level - dot(level, torch) * torch);
  return level - dot(level, torch) / (1 + torch.z) * (torch + Vec3{0, 0, 1});
}

}  // namespace arcmend
