#pragma once

#include "job/settings/job.h"

namespace arcmend {

/// Whether a job from before version 3 holds exported beads, which must be simulated as they were planned.
enum class OldPlan { None, Kept };

/// The job that a file from before version 3 starts from: the settings that such a file lacks, with the
/// values that give its old behaviour.
Job job_before_version_3(OldPlan plan);

/// The defaults of a job before version 4, and of a cell before version 2. They keep its moves and checks.
Job job_before_version_4();

}  // namespace arcmend
