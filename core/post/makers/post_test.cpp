#include "post/makers/post_test.h"

#include "post/panasonic/dtps_test.h"

namespace arcmend {

WeldProgram post_test_program(const Arm& arm) {
  Toolpath toolpath = dtps_test_toolpath();
  std::optional<Joints> joints;
  for (Operation& operation : toolpath.operations) {
    for (Move& move : operation.moves) {
      const Frame tool = toolpath.tool_in_robot(move);
      joints = joints ? arm.follow(tool, *joints) : arm.solve(tool);
      if (!joints || arm.to_limit(*joints).angle < 0) throw InputError(ProblemCode::TestOutOfReach, {});
      move.shape = MoveShape::Line;
      move.joints = *joints;
    }
  }
  toolpath.solved = Solved::Wholly;
  return weld_program_of(toolpath);
}

}  // namespace arcmend
