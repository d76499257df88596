#pragma once

// Only for the sources that write JSON: no other header may include this.
#include <nlohmann/json.hpp>

#include "base/problem.h"
#include "gear/tooth_wear.h"

namespace arcmend {

using Json = nlohmann::ordered_json;

std::string text_of(const Json& json);
Json json_of(Vec3 point);
Json json_of(const Frame& frame);
Json json_of(const std::vector<ToothMetrics>& teeth);
/// As `problems` and `notes`.
void add_problems(Json& json, const std::vector<Problem>& problems);
/// With the generator and the verdict, and then the problems.
Json report_of(const std::vector<Problem>& problems);

}  // namespace arcmend
