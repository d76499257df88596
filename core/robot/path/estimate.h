#pragma once

#include "robot/path/heat_estimate.h"
#include "robot/path/toolpath.h"
#include "simulate/heat.h"
#include "validate/validation.h"

namespace arcmend {

/// Prices are in the user's own currency. If all are zero, no cost is estimated.
struct CostSettings {
  double gas_flow_l_min = 15;
  double wire_price_per_kg = 0;
  double gas_price_per_m3 = 0;
  double cell_price_per_hour = 0;
  std::string gas = "80% Ar, 20% CO2";
  bool operator==(const CostSettings&) const = default;
};

/// The consumables, times and cost of a job.
struct Estimate {
  double wire_kg = 0;
  double top_wire_kg = 0;  ///< The part of `wire_kg` that is top wire.
  double butter_wire_kg = 0;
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
                     const MotionSettings& motion, const CostSettings& costs, double efficiency_pct,
                     double errand_s = 0);

}  // namespace arcmend
