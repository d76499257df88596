#pragma once

#include "job/settings/job.h"
#include "report/repair.h"

namespace arcmend {

/// Whether the machine can keep up with the repair's weaves and hold their programs, and what is only
/// estimated.
std::vector<Problem> weave_problems(const Repair& repair);

}  // namespace arcmend
