#include "robot/path/estimate.h"

#include "base/invariant.h"

namespace arcmend {

Estimate estimate_of(const Toolpath& toolpath, const Validation& validation, const HeatEstimate& heat,
                     const MotionSettings& motion, const CostSettings& costs, double efficiency_pct,
                     double errand_s) {
  Estimate estimate{.wire_kg = validation.total.volume_mm3 * steel_kg_mm3 * 100 / efficiency_pct,
                    .gas_l = validation.total.seconds / 60 * costs.gas_flow_l_min,
                    .arc_s = validation.total.seconds};
  estimate.travel_s = errand_s;
  if (validation.top_wire_mm3 > 0)
    estimate.top_wire_kg = estimate.wire_kg * validation.top_wire_mm3 / validation.total.volume_mm3;
  if (validation.butter_wire_mm3 > 0)
    estimate.butter_wire_kg = estimate.wire_kg * validation.butter_wire_mm3 / validation.total.volume_mm3;
  for (std::size_t k = 0; k < toolpath.operations.size(); ++k) {
    estimate.travel_s += toolpath.travel_seconds(k);
    estimate.wait_s += motion.crater_s + motion.bead_wait_s;
    estimate.cooling_s += heat.cooling_s[k];
  }
  if (costs.wire_price_per_kg + costs.gas_price_per_m3 + costs.cell_price_per_hour > 0) {
    estimate.cost = estimate.wire_kg * costs.wire_price_per_kg +
                    estimate.gas_l / 1000 * costs.gas_price_per_m3 +
                    estimate.cycle_s() / 3600 * costs.cell_price_per_hour;
  }
  return estimate;
}

}  // namespace arcmend
