#pragma once

#include "finish/finishing.h"
#include "job/part.h"
#include "report/repair.h"

// Inspection and finishing after the weld. The window and the command line both use these functions.
namespace arcmend {

/// Compares the job's later scan with its plan. Throws InputError if there is no later scan, it does not fit
/// the first, or no damage was welded.
Inspection inspect_job(const Job& job, const ScannedPart& part, const Repair& repair,
                       const Progress& progress = {});

/// Plans the finishing cut. The stock is the scanned weld if `inspection` is of a welded part, or else the
/// simulated weld. `inspection` may be null. Throws InputError if the cut is impossible with these settings.
Finishing finish_job(const Job& job, const ScannedPart& part, const Repair& repair,
                     const Inspection* inspection, const Progress& progress = {});

enum class BeadCorrection { Keep, AsMeasured };

/// The job's metal ratio times the measured one. Nothing if that is not credible, as with a wrong scan.
std::optional<double> corrected_metal_ratio(const Job& job, const Inspection& inspection);

/// The job that welds what the inspection found missing.
Job follow_up_of(Job job, const Inspection& inspection, BeadCorrection correction);

}  // namespace arcmend
