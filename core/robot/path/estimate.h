#pragma once

#include "robot/path/toolpath.h"
#include "simulate/heat.h"
#include "validate/validation.h"

namespace arcmend {

/// Prices are in the user's own currency. If all are zero, no cost is estimated.
struct CostSettings {
  double deposition_efficiency_pct = 95;
  double gas_flow_l_min = 15;
  double wire_price_per_kg = 0;
  double gas_price_per_m3 = 0;
  double cell_price_per_hour = 0;
  std::string gas = "80% Ar, 20% CO2";
  bool operator==(const CostSettings&) const = default;
};

enum class MassSource { Given, ClosedScan, AssumedThickness };

Names names(MassSource /*tag*/);

/// The part's estimated temperatures during the job.
struct HeatEstimate {
  Temperatures temperatures;
  double part_mass_kg = 0;
  MassSource mass_source{};
  double peak_c = 0;                ///< The part's mean temperature at its hottest.
  std::optional<double> preheat_c;  ///< If the part must be warmer than the shop.
  std::vector<Problem> problems;
  std::vector<double> cooling_s;  ///< After each bead.
};

/// Simulates the part's mean temperature through the whole job, to find the preheat and the cooling wait
/// after each bead.
/// \pre The toolpath has one operation for each bead of `validation`.
HeatEstimate estimate_heat(const Toolpath& toolpath, const Survey& survey, const Validation& validation,
                           const HeatSettings& settings, const MotionSettings& motion);

/// Adds the stop for preheating and the cooling waits. A dry run gets neither.
/// \pre `heat` was estimated for the whole job, of which the toolpath may be only a part.
Toolpath with_heat_stops(Toolpath toolpath, const HeatEstimate& heat);

/// The consumables, times and cost of a job.
struct Estimate {
  double wire_kg = 0;
  double top_wire_kg = 0;  ///< The part of `wire_kg` that is top wire.
  double gas_l = 0;
  double arc_s = 0;
  double travel_s = 0;
  double wait_s = 0;  ///< Crater fills and waits after beads. Pauses for the operator are not counted.
  double cooling_s = 0;
  std::optional<double> cost;

  double cycle_s() const { return arc_s + travel_s + wait_s + cooling_s; }
};

/// Adds up the wire, gas, times and cost.
/// \pre `heat` was estimated for this toolpath.
Estimate estimate_of(const Toolpath& toolpath, const Validation& validation, const HeatEstimate& heat,
                     const MotionSettings& motion, const CostSettings& costs);

}  // namespace arcmend
