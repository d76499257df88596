#pragma once

#include "job/place_in_cell.h"
#include "proof/proof.h"
#include "robot/errands/errands.h"

namespace arcmend {

/// The run that the programs hold: the whole job, a dry run, or the rest after a stoppage.
struct CheckedRun {
  Toolpath toolpath;  ///< With its arcs fitted, but with no stops for heat.
  Motion motion;
  Machine machine;
  std::vector<Problem> problems;  ///< From the placement, the robot and the G-code machine.
  Proof proof;          ///< Only of a dry or a resumed run. The whole job is checked apart, at the same time.
  double errand_s = 0;  ///< What the ways to home and to the stops add to the whole job.
};

/// Joins the beads of a run, and follows them with the robot. Throws InputError if the plan lacks the run's
/// first bead. `work_frame` replaces the one that the plan would give.
FollowedToolpath follow_run(const PlacedPlan& placed, const RunSettings& run,
                            const std::optional<Frame>& work_frame, const CollisionScene& scene,
                            const CellContext& context, Purpose purpose = Purpose::Report);

/// Makes the job's run, with the part where the whole job puts it, and checks it on the robot and on the
/// G-code machine. Throws InputError if the run or the machine is impossible.
CheckedRun run_in_cell(const PlacedPlan& placed, const std::vector<Stop>& stops, const CollisionScene& scene,
                       const CellContext& context);

/// Reports how the part was located, and how well the touched points fit.
std::vector<Problem> location_problems(const Toolpath& toolpath, const PlacementSettings& placement);

}  // namespace arcmend
