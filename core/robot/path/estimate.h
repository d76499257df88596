#pragma once

#include "robot/path/toolpath.h"
#include "simulate/heat.h"
#include "validate/validation.h"

namespace arcmend {

/// Prices are in the engineer's own currency. With none given there is no cost.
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

struct HeatEstimate {
  Temperatures temperatures;
  double part_mass_kg = 0;
  MassSource mass_source{};
  double peak_c = 0;                ///< The part's mean temperature at its hottest.
  std::optional<double> preheat_c;  ///< If the part must be warmer than the shop.
  std::vector<Problem> problems;
  std::vector<double> cooling_s;  ///< After each bead.
};

/// Follows the part's temperature through the whole job, for its preheat and the cooling wait after each
/// bead.
HeatEstimate estimate_heat(const Toolpath& toolpath, const Survey& survey, const Validation& validation,
                           const HeatSettings& settings, const MotionSettings& motion);

/// The toolpath with its stop for preheating and its cooling waits. A dry run gets neither.
/// \pre `heat` is of the whole job that the toolpath is a run of.
Toolpath with_heat_stops(Toolpath toolpath, const HeatEstimate& heat);

struct Estimate {
  double wire_kg = 0;
  double top_wire_kg = 0;  ///< Of that.
  double gas_l = 0;
  double arc_s = 0;
  double travel_s = 0;
  double wait_s = 0;  ///< Craters and the waits after beads. Pauses last as long as the operator likes.
  double cooling_s = 0;
  std::optional<double> cost;

  double cycle_s() const { return arc_s + travel_s + wait_s + cooling_s; }
};

Estimate estimate_of(const Toolpath& toolpath, const Validation& validation, const HeatEstimate& heat,
                     const MotionSettings& motion, const CostSettings& costs);

}  // namespace arcmend
