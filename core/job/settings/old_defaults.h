#pragma once

#include "job/settings/job.h"

namespace arcmend {

/// Whether a job from before version 3 holds exported beads, which must be simulated as they were planned.
enum class OldPlan { None, Kept };

/// The job that a file from before version 3 starts from: the settings that such a file lacks, with the
/// values that give its old behaviour.
Job job_before_version_3(OldPlan plan);

}  // namespace arcmend
