#pragma once

#include "finish/finishing.h"
#include "job/part.h"
#include "report/repair.h"

// What follows the weld, for the window and the command line alike. Each throws InputError.
namespace arcmend {

/// Of the job's rescan, against its plan.
Inspection inspect_job(const Job& job, const ScannedPart& part, const Repair& repair,
                       const Progress& progress = {});

/// From the rescanned weld if there is an inspection of one, or else from the simulated weld.
Finishing finish_job(const Job& job, const ScannedPart& part, const Repair& repair,
                     const Inspection* inspection, const Progress& progress = {});

enum class BeadCorrection { Keep, AsMeasured };

/// The job's metal ratio times the measured one. Nothing if that is not credible, as with a wrong scan.
std::optional<double> corrected_metal_ratio(const Job& job, const Inspection& inspection);

/// The job that welds what the inspection found missing.
Job follow_up_of(Job job, const Inspection& inspection, BeadCorrection correction);

}  // namespace arcmend
