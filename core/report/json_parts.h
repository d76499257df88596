#pragma once

// Only for the sources that write JSON: no other header may include this.
#include <nlohmann/json.hpp>

#include "base/problem.h"
#include "gear/tooth_wear.h"

namespace arcmend {

using Json = nlohmann::ordered_json;

/// The JSON as indented text with a final newline.
std::string text_of(const Json& json);

/// [x, y, z], rounded to three decimals.
Json json_of(Vec3 point);

/// The 4 × 4 homogeneous matrix, row by row.
Json json_of(const Frame& frame);

/// One object for each tooth, with null for whatever was not measured.
Json json_of(const std::vector<ToothMetrics>& teeth);

/// Sets the key `problems` to the warnings and failures, and `notes` to the rest.
void add_problems(Json& json, const std::vector<Problem>& problems);

/// The start of a report: generator, version, verdict, problems and notes.
Json report_of(const std::vector<Problem>& problems);

}  // namespace arcmend
