#include "post/panasonic/dtps_test.h"

#include "geometry/rotation.h"

namespace arcmend {
namespace {

constexpr Vec3 up{0, 0, 1};

Move air(Vec3 to, Vec3 torch = up, double twist_deg = 0) {
  return {.to = to,
          .torch = torch,
          .speed_m_min = 2,
          .kind = MoveKind::Travel,
          .side = tool_side(torch, radians(twist_deg))};
}

Move weld(Vec3 to, double speed_m_min, MoveShape shape = MoveShape::Line) {
  return {to, up, speed_m_min, MoveKind::Weld, shape};
}

std::vector<Move> bead(Vec3 start, std::vector<Move> moves) {
  constexpr Vec3 above{0, 0, 30};
  moves.insert(moves.begin(), {air(start + above), {start, up, 2, MoveKind::Approach}});
  moves.push_back({moves.back().to + above, up, 2, MoveKind::Lift});
  return moves;
}

}  // namespace

Toolpath dtps_test_toolpath() {
  using enum MoveShape;
  const Vec3 spot{0, 0, 30};
  // The tip moves while the torch turns, because a move of no length has no defined speed.
  const Vec3 higher{0, 0, 60};
  const Vec3 pointing_out = rotation({0, 1, 0}, radians(-20)).z;
  const Vec3 pointing_left = rotation({1, 0, 0}, radians(20)).z;
  Toolpath toolpath{.setup = {.part_to_robot = {{600, 600, 400}}}};
  for (std::vector<Move> moves :
       {std::vector{air(spot), air(higher, pointing_out), air(spot), air(higher, pointing_left), air(spot)},
        std::vector{air(higher, pointing_out), air(spot, pointing_out, 30), air(higher)},
        bead({0, 0, 0}, {weld({20, 20, 0}, 0.5, ArcVia), weld({40, 0, 0}, 0.5, ArcEnd),
                         weld({60, -20, 0}, 0.5, ArcVia), weld({80, 0, 0}, 0.5, ArcEnd)}),
        bead({0, 50, 0}, {weld({50, 50, 0}, 0.6), weld({100, 50, 0}, 0.3)})}) {
    toolpath.operations.push_back({DamageId{1},
                                   static_cast<int>(toolpath.operations.size()) + 1,
                                   {200, 19.8},
                                   {160, 18.5},
                                   std::move(moves),
                                   0,
                                   true});
  }
  return toolpath;
}

}  // namespace arcmend
