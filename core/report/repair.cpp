#include "report/repair.h"

namespace arcmend {

LayerMetrics Repair::metrics_of(int layer) const {
  LayerMetrics metrics;
  for (std::size_t k = 0; k < plan.beads.size(); ++k) {
    if (plan.beads[k].layer != layer) continue;
    ++metrics.starts;
    metrics.wire = plan.beads[k].wire;
    metrics.seconds += validation.beads[k].seconds;
    if (k < heat.cooling_s.size()) metrics.cooling_s += heat.cooling_s[k];
  }
  return metrics;
}

}  // namespace arcmend
