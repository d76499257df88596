#include "robot/path/setup.h"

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

Frame Setup::part_at(ExternalAxes axes) const {
  return positioner ? positioner->faceplate_at(axes).after(part_to_robot) : part_to_robot;
}

ExternalAxes Setup::axes_for(Vec3 point, Vec3 normal, ExternalAxes before) const {
  return positioner ? positioner->axes_for(part_to_robot.to_parent(point), part_to_robot.turn(normal), before)
                    : ExternalAxes{};
}

void Setup::place_carriers(ExternalAxes axes, CellPose& pose) const {
  if (positioner) {
    pose[Carrier::Cradle] = positioner->cradle_at(axes);
    pose[Carrier::Faceplate] = positioner->faceplate_at(axes);
  }
  pose[Carrier::Part] = pose[Carrier::Faceplate].after(part_to_robot);
}

Setup Setup::shifted(Vec3 shift) const {
  Setup moved = *this;
  moved.part_to_robot.origin = part_to_robot.origin + shift;
  if (positioner) moved.positioner = positioner->shifted(shift);
  for (Piece& piece : moved.obstacles) {
    if (piece.handle.kind == Handle::Kind::Part && piece.carrier != Carrier::Part)
      piece.place.origin = piece.place.origin + shift;
  }
  return moved;
}

Vec3 tool_side(Vec3 torch, double twist) {
  const Vec3 level = at_height(heading(twist), 0);
  // The shortest rotation from upright is undefined for a torch that is upside down, so project instead.
  if (torch.z < inverted_torch_z) return unit(level - dot(level, torch) * torch);
  return level - dot(level, torch) / (1 + torch.z) * (torch + Vec3{0, 0, 1});
}

}  // namespace arcmend
