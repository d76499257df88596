#pragma once

#include <nlohmann/json_fwd.hpp>

#include "report/repair.h"

namespace arcmend {

/// What `arcmend-cli procedure` estimates for one steel and bead.
struct SteelEstimate {
  Steel steel;
  WeldConditions weld;
  Temperatures temperatures;
  Weldability cold;  ///< With no preheat.
  Weldability preheated;
};

/// Throws InputError if the temperatures are impossible.
SteelEstimate estimate_steel(const HeatSettings& settings, WeldConditions weld);

std::string write_steel_json(const SteelEstimate& estimate);

/// The `procedure` object of report.json; null if nothing is welded.
nlohmann::ordered_json procedure_json(const Repair& repair);

}  // namespace arcmend
