#pragma once

#include <nlohmann/json_fwd.hpp>

#include "job/kept_plan/kept_plan.h"

namespace arcmend {

/// The kept plan as one line of JSON. Every number is read back exactly.
std::string kept_plan_json(const KeptPlan& kept);

/// Reads and validates a kept plan. `file` names the job in messages. Throws InputError if the plan is
/// damaged or too new, and Json::exception if a part of it is missing.
KeptPlan parse_kept_plan(const nlohmann::ordered_json& json, const std::filesystem::path& file);

}  // namespace arcmend
