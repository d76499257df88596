#pragma once

#include "job/settings/job.h"
#include "report/repair.h"

namespace arcmend {

/// What is wrong or doubtful in the part, whatever the bead.
std::vector<Problem> part_problems(const Job& job, const Survey& survey);

/// Warnings of settings that did not take effect as they were given.
std::vector<Problem> setting_problems(const PlanSettings& settings, const Plan& plan);

/// A warning if a core saves no time.
std::vector<Problem> core_problems(const Repair& repair);

/// The notes on what is only simulated, or was never measured.
std::vector<Problem> standing_notes(const Repair& repair);

}  // namespace arcmend
