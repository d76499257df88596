#include "post/makers/post_test.h"

#include "post/panasonic/dtps_test.h"

namespace arcmend {
namespace {

/// mm along both X and Y. A large arm cannot fold far enough for the usual place.
constexpr std::array test_shifts{0.0, 150.0, 300.0, 600.0};

/// Gives each move its joint angles, and says whether all are within the limits.
bool solve_test(Toolpath& toolpath, const Arm& arm) {
  std::optional<Joints> joints;
  for (Operation& operation : toolpath.operations) {
    for (Move& move : operation.moves) {
      const Frame tool = toolpath.tool_in_robot(move);
      joints = joints ? arm.follow(tool, *joints) : arm.solve(tool);
      if (!joints || arm.to_limit(*joints).angle < 0) return false;
      move.shape = MoveShape::Line;
      move.joints = *joints;
    }
  }
  toolpath.solved = Solved::Wholly;
  return true;
}

}  // namespace

WeldProgram post_test_program(const Arm& arm) {
  for (const double shift : test_shifts) {
    Toolpath toolpath = dtps_test_toolpath();
    toolpath.setup = toolpath.setup.shifted({shift, shift, 0});
    if (solve_test(toolpath, arm)) return weld_program_of(toolpath);
  }
  throw InputError(ProblemCode::TestOutOfReach, {});
}

}  // namespace arcmend
