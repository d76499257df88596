#pragma once

#include "job/settings/job.h"
#include "report/repair.h"

namespace arcmend {

/// The problems of the part itself, which do not depend on the bead.
std::vector<Problem> part_problems(const Job& job, const Survey& survey);

/// Warnings about settings that did not take effect as they were given.
std::vector<Problem> setting_problems(const PlanSettings& settings, const Plan& plan);

/// A note that offers a stop for a new scan before the cap, if the repair is deep.
std::vector<Problem> rescan_advice(const Repair& repair, const Survey& survey);

/// A warning if a core saves no time.
std::vector<Problem> core_problems(const Repair& repair);

/// The notes that say that the result is only simulated, and which beads were never measured.
std::vector<Problem> standing_notes(const Repair& repair);

/// A failure for each damage that is welded although a bead of this width would bridge a slit in it.
std::vector<Problem> slit_problems(const Survey& survey, const PlanSettings& settings, double bead_width);

}  // namespace arcmend
