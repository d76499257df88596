#pragma once

#include "job/plan_comparison.h"

namespace arcmend {

/// Two plans side by side, with the settings in which they differ.
std::string comparison_text(const PlanSummary& first, const PlanSummary& second);
std::string comparison_json(const PlanSummary& first, const PlanSummary& second);

}  // namespace arcmend
