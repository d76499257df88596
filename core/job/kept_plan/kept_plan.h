#pragma once

#include "job/settings/job.h"
#include "robot/placement/part_placement.h"

namespace arcmend {

/// The fingerprints of the files that the beads depend on. A table has none if it is built in or is not used.
struct PlanFingerprints {
  SourceFingerprints part;
  std::string table;
  std::string top_table;
  std::string butter_table;
};

/// The beads and their placement in the cell. Face and damage numbers refer to one particular survey.
struct PlanAndPlacement {
  Plan plan;
  std::vector<Bead> leaned_beads;  ///< The beads as exported, if the torch was leaned for the robot's reach.
  Frame work_frame;
  PartPlacement part_placement;  ///< With no obstacles: those come from the present cell.
};

/// The plan of an export. A tiny change can alter a plan, so another release or compiler may give other beads
/// for the same job. A weld that has begun must therefore continue from this plan, and not from a new one.
struct KeptPlan {
  std::string release;       ///< The ArcMend version that planned the beads.
  bool is_confirmed = true;  ///< False if only a dry or a resumed run was exported from these beads.
  Job settings;              ///< As they were at the export, with no file names.
  PlanFingerprints fingerprints;
  std::vector<ChartDefinition> charts;  ///< One for each face of the survey.
  std::vector<Vec3> damage_places;      ///< The deepest point of each damage, in the scan's frame.
  PlanAndPlacement content;
  std::string json;        ///< All of the above, as written in a job file.
  double removed_mm3 = 0;  ///< By the preparation. It is in `json` too.
};

}  // namespace arcmend
