#pragma once

#include "job/settings/job.h"
#include "robot/placement/part_placement.h"
#include "validate/validation.h"

namespace arcmend {

/// The job's cell. Throws InputError if its robot cannot be loaded, or cannot give the poses asked for.
std::shared_ptr<const WeldCell> checked_cell(const Job& job);

/// What an earlier export has already decided about a plan.
struct GivenPlacement {
  std::optional<Frame> work_frame;
  std::optional<PartPlacement> part_placement;  ///< Its obstacles are made again from the present cell.
  std::vector<Bead> beads_before_leaning;       ///< Empty unless the plan has been leaned for that placement.
};

/// A plan, and the result of simulating it.
struct ValidatedPlan {
  Plan plan;
  Validation validation;
  GivenPlacement given;
  std::shared_ptr<const CollisionScene>
      scene;  ///< The part with this plan's metal. Null if there are no beads.
};

/// The whole job in its cell.
struct PlacedPlan {
  Plan plan;  ///< With the torch leaned, and beads split, where the cell needs that.
  Validation validation;
  std::vector<Bead> beads_before_leaning;  ///< Empty unless either was done.
  PartPlacement part_placement;
  FollowedToolpath whole;
};

/// The read-only inputs that the stages in the cell share.
struct CellContext {
  const Job& job;
  const Survey& survey;
  const Wires& wires;
  const PlanSettings& settings;  ///< The job's effective settings.
  const WeldCell& cell;
  const Progress& progress;
};

/// Places the part, leans the torch where the robot needs that, joins all beads, and follows them with the
/// robot. It returns its best attempt even if that fails a check. Throws InputError if the touched points
/// cannot be used.
/// \pre The plan has beads.
PlacedPlan place_in_cell(const ValidatedPlan& validated, const CellContext& context);

}  // namespace arcmend
