#include "report/passes.h"

namespace arcmend {
namespace {

void widen(Range& range, double value) { range = range.with(value); }

void add_bead(PassRanges& pass, const WeldPath& path, const BeadModel& model) {
  ++pass.beads;
  for (const WeldPoint& point : path.points) {
    const WeldSetting setting = path.setting_at(point);
    const BeadShape bead = model.shape(setting);
    widen(pass.current_a, setting.current_a);
    widen(pass.voltage_v, bead.voltage_v);
    widen(pass.speed_m_min, setting.speed_m_min);
    widen(pass.heat_input_kj_mm, bead.heat_input_kj_mm);
  }
  const std::optional<double> least = model.feed_m_min(pass.current_a.low);
  const std::optional<double> most = model.feed_m_min(pass.current_a.high);
  if (least && most) pass.feed_m_min = {*least, *most};
}

}  // namespace

std::vector<PassRanges> passes_of(const Repair& repair) {
  std::vector<PassRanges> passes;
  for (std::size_t k = 0; k < repair.plan.beads.size(); ++k) {
    const Bead& bead = repair.plan.beads[k];
    const auto is_its = [&](const PassRanges& pass) {
      return pass.layer == bead.layer && pass.wire == bead.wire;
    };
    if (std::ranges::none_of(passes, is_its)) passes.push_back({bead.layer, bead.wire});
    PassRanges& pass = *std::ranges::find_if(passes, is_its);
    add_bead(pass, bead.path, repair.wires[bead.wire]);
    pass.position = std::max(pass.position, repair.positions.at(k).position);
    pass.arc_s += repair.validation.beads[k].seconds;
    pass.cooling_s += repair.heat.cooling_s[k];
  }
  return passes;
}

}  // namespace arcmend
