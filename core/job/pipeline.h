#pragma once

#include "job/bead/wires.h"
#include "job/job_problems.h"
#include "job/part.h"
#include "report/repair.h"

namespace arcmend {

/// Turns a job into a repair. The window and the command line both use it. It plans, or takes the job's kept
/// plan if that still applies. Then it validates the plan, places the part in the cell, checks the run, and
/// estimates heat, time and cost. Throws InputError for settings that cannot be used, and Cancelled when
/// asked to stop.
/// \pre `survey` is of the job's part.
Repair plan_job(const Job& job, const Survey& survey, const Progress& progress = {});

class PlanCache;

/// The same for the cache's survey, but a stage runs only if one of its own inputs has changed.
Repair plan_job(const Job& job, PlanCache& cache, const Progress& progress = {});

}  // namespace arcmend
