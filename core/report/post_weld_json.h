#pragma once

#include "finish/finishing.h"
#include "finish/inspection.h"
#include "gear/tooth_wear.h"

namespace arcmend {

std::string write_finish_json(const Finishing& finishing, const FinishSettings& settings);
std::string write_inspection_json(const Inspection& inspection);
/// Its sizes, and its teeth if any were measured.
std::string write_gear_json(const GearData& gear, const std::vector<ToothMetrics>& teeth);

}  // namespace arcmend
