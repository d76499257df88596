#pragma once

#include "finish/finishing.h"
#include "finish/inspection.h"
#include "gear/tooth_wear.h"

namespace arcmend {

/// The JSON report of a finishing cut.
std::string write_finish_json(const Finishing& finishing, const FinishSettings& settings);

/// The JSON report of an inspection.
std::string write_inspection_json(const Inspection& inspection);

/// The JSON report of a gear: its sizes, and its teeth if any were measured. Throws InputError for teeth that
/// cannot exist.
std::string write_gear_json(const GearData& gear, const std::vector<ToothMetrics>& teeth);

}  // namespace arcmend
