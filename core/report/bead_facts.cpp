#include "report/bead_facts.h"

namespace arcmend {

int number_in_layer(const Plan& plan, std::size_t bead) {
  const auto first = std::ranges::lower_bound(plan.beads, plan.beads[bead].layer, {}, &Bead::layer);
  return static_cast<int>(&plan.beads[bead] - &*first) + 1;
}

BeadFacts facts_of(std::size_t bead, const Survey& survey, const Repair& repair) {
  const Bead& own = repair.plan.beads.at(bead);
  const Range none{infinity, -infinity};
  BeadFacts facts{own.layer,
                  number_in_layer(repair.plan, bead),
                  own.damage,
                  own.wire,
                  none,
                  none,
                  none,
                  none,
                  repair.validation.beads.at(bead),
                  repair.positions.at(bead).position,
                  survey.faces[own.face].chart->to_space(own.path.points[0].at),
                  repair.heat.beads.at(bead),
                  bead > 0 ? repair.heat.cooling_s[bead - 1] : 0};
  for (const WeldPoint& point : own.path.points) {
    const WeldSetting setting = own.path.setting_at(point);
    const BeadShape shape = repair.wires[own.wire].shape(setting);
    facts.current_a = facts.current_a.with(setting.current_a);
    facts.voltage_v = facts.voltage_v.with(shape.voltage_v);
    facts.speed_m_min = facts.speed_m_min.with(setting.speed_m_min);
    facts.heat_input_kj_mm = facts.heat_input_kj_mm.with(shape.heat_input_kj_mm);
  }
  return facts;
}

}  // namespace arcmend
