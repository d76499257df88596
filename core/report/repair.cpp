#include "report/repair.h"

namespace arcmend {

LayerFigures Repair::figures_of(int layer) const {
  LayerFigures figures;
  for (std::size_t k = 0; k < plan.beads.size(); ++k) {
    if (plan.beads[k].layer != layer) continue;
    ++figures.starts;
    figures.wire = plan.beads[k].wire;
    figures.seconds += proof.beads[k].seconds;
    if (k < heat.cooling_s.size()) figures.cooling_s += heat.cooling_s[k];
  }
  return figures;
}

}  // namespace arcmend
