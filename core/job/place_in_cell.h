#pragma once

#include "job/settings/job.h"
#include "report/repair.h"

namespace arcmend {

/// The job's cell. Throws InputError if its robot cannot be loaded, or cannot give the poses asked for.
std::shared_ptr<const WeldCell> checked_cell(const Job& job);

/// What an earlier export has already decided.
struct GivenPlacement {
  std::optional<Frame> work_frame;
  std::optional<PartPlacement>
      part_placement;  ///< Its obstacles are made again. The plan must already have its leans.
};

/// Takes a proved plan into its cell: places the part, leans the torch where the robot needs that, joins the
/// beads of the run, and follows them with the robot and the G-code machine. Fills in the rest of the repair,
/// and returns what it found.
std::vector<Problem> place_in_cell(Repair& repair, const Job& job, const Survey& survey,
                                   const GivenPlacement& given, const Progress& progress);

/// How the part's place came to be known, and how well the touches fit.
std::vector<Problem> location_problems(const Toolpath& toolpath, const PlacementSettings& placement);

}  // namespace arcmend
