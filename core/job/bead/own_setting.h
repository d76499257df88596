#pragma once

#include "bead/qualified.h"
#include "job/settings/job.h"

namespace arcmend {

/// Whether the engineer's figures take the place of the table's rows, and do not only add to them.
bool replaces_table(const OwnSetting& own, const WireTable& table);

/// The engineer's one setting. What it lacks is taken from `table` or estimated, with a warning in
/// `problems`. Throws InputError if the figures cannot belong to one weld.
QualifiedBead qualified_bead_of(const BeadSettings& settings, WeldSetting weld, const WireTable& table,
                                std::vector<Problem>& problems);

/// The table with the engineer's diameter, and with its voltages shifted to meet the engineer's at this
/// current.
WireTable amended(WireTable table, const OwnSetting& own, double current_a);

}  // namespace arcmend
