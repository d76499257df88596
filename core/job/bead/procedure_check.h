#pragma once

#include "job/settings/job.h"
#include "report/repair.h"

namespace arcmend {

/// Estimates the metallurgy of a planned repair, and checks its fillers, preheat and heat input against its
/// steel.
/// \pre The repair has beads, and its heat has been estimated.
Procedure procedure_of(const Job& job, const Repair& repair);

}  // namespace arcmend
