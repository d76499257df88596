#pragma once

#include "job/settings/job.h"
#include "report/repair.h"

namespace arcmend {

/// Warnings if the machine cannot accelerate enough for the repair's weaves, or the woven width is only an
/// estimate.
std::vector<Problem> weave_problems(const Repair& repair);

}  // namespace arcmend
