#pragma once

#include "bead/qualified.h"
#include "job/settings/job.h"

namespace arcmend {

/// The bead model of the chosen wire.
struct ChosenBead {
  BeadModel model;
  std::vector<Problem> problems;  ///< What is doubtful in the table.
  WeldSetting weld;  ///< The job's setting, with the current that goes with its wire feed if it gives one.
};

/// The table kept in the job, or else the table file, or else the built-in table. Throws InputError if it
/// cannot be used.
BeadTable table_of(const BeadSettings& settings);

/// Fits the wire that the settings name, or makes its model from the engineer's own setting. Throws
/// InputError if the table cannot be used, the wire is unclear, or the setting is impossible.
ChosenBead load_bead(const BeadSettings& settings, WeldSetting weld = {});

/// The job with the wire, setting and gas of a published bead.
Job with_published_bead(Job job, const PublishedBead& published);

struct ChosenWires {
  Wires wires;
  std::vector<Problem> problems;
  PlanSettings settings;  ///< The job's effective settings with these wires.
};

/// Loads the job's wires, and validates the weld and heat settings, which need no scan. Throws InputError if
/// they cannot be used.
ChosenWires checked_wires(const Job& job);

}  // namespace arcmend
