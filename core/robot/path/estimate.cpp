#include "robot/path/estimate.h"

#include "base/invariant.h"

namespace arcmend {
namespace {

/// The density of steel.
constexpr double steel_kg_mm3 = 7.85e-6;
/// mm. The thickness assumed for a part whose scan is open. The name of its `MassSource` quotes this value.
constexpr double assumed_thickness = 25;
/// Reheating is asked for when the part is this far under its least interpass temperature. Empirical.
constexpr double reheat_margin_c = 1;

double travel_seconds(const Toolpath& toolpath, std::size_t k) {
  const std::vector<Move>& moves = toolpath.operations[k].moves;
  Vec3 from = k > 0 ? toolpath.operations[k - 1].moves.back().to : moves.front().to;
  double seconds = 0;
  for (const Move& move : moves) {
    if (move.kind != MoveKind::Weld) seconds += move.seconds_for(distance(from, move.to));
    from = move.to;
  }
  return seconds;
}

std::pair<double, MassSource> part_mass_kg(const Survey& survey, const HeatSettings& settings) {
  if (settings.part_mass_kg) return {*settings.part_mass_kg, MassSource::Given};
  if (survey.part_volume_mm3 > 0) return {survey.part_volume_mm3 * steel_kg_mm3, MassSource::ClosedScan};
  return {survey.area_mm2 * assumed_thickness * steel_kg_mm3, MassSource::AssumedThickness};
}

/// The cooling area of the part, modelled as a square plate of this mass. The plate has the scan's area, or
/// more if it would otherwise be thicker than it is wide.
double surface_m2(const Survey& survey, double mass_kg) {
  const double volume = mass_kg / steel_kg_mm3;
  const double side = std::max(std::sqrt(survey.area_mm2), std::cbrt(volume));
  return (2 * square(side) + 4 * volume / side) * 1e-6;
}

}  // namespace

Names names(MassSource /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"given", "closed-scan", "assumed-25-mm-thick"};
  return words;
}

HeatEstimate estimate_heat(const Toolpath& toolpath, const Survey& survey, const Validation& validation,
                           const HeatSettings& settings, const MotionSettings& motion) {
  const auto [mass_kg, source] = part_mass_kg(survey, settings);
  HeatBalance part(settings, mass_kg, surface_m2(survey, mass_kg));
  HeatEstimate estimate{temperatures_of(settings), mass_kg, source, part.temperature_c()};
  const double least_c = estimate.temperatures.least_interpass_c;
  for (std::size_t k = 0; k < toolpath.operations.size(); ++k) {
    const Operation& operation = toolpath.operations[k];
    if (part.temperature_c() < least_c - reheat_margin_c && estimate.problems.empty()) {
      estimate.problems.push_back(
          {ProblemCode::ReheatNeeded, {1.0 * operation.layer, std::round(part.temperature_c()), least_c}});
    }
    part.pass(validation.beads[k].seconds, validation.beads[k].heat_j);
    estimate.peak_c = std::max(estimate.peak_c, part.temperature_c());
    part.pass(motion.crater_s + motion.bead_wait_s + travel_seconds(toolpath, k));
    estimate.cooling_s.push_back(k + 1 < toolpath.operations.size() ? part.cool_for_next_bead() : 0);
  }
  const Temperatures& limits = estimate.temperatures;
  if (estimate.peak_c > limits.greatest_interpass_c + limits.tolerable_rise_c) {
    const double minutes = limits.tolerable_rise_c * part.capacity_j_k() * validation.total.seconds /
                           validation.total.heat_j / 60;
    estimate.problems.push_back({ProblemCode::Overheats,
                                 {std::round(estimate.peak_c), limits.greatest_interpass_c,
                                  std::max(0.2, std::floor(10 * minutes) / 10)}});
  }
  if (limits.preheat_c > settings.shop_c) estimate.preheat_c = limits.preheat_c;
  return estimate;
}

Toolpath with_heat_stops(Toolpath toolpath, const HeatEstimate& heat) {
  if (toolpath.is_dry) return toolpath;
  ARCMEND_REQUIRE(toolpath.operations.empty() ||
                  toolpath.operations.back().beads_before < heat.cooling_s.size());
  toolpath.preheat_c = heat.preheat_c;
  for (Operation& operation : toolpath.operations)
    operation.cooling_s = heat.cooling_s[operation.beads_before];
  return toolpath;
}

Estimate estimate_of(const Toolpath& toolpath, const Validation& validation, const HeatEstimate& heat,
                     const MotionSettings& motion, const CostSettings& costs) {
  Estimate estimate{
      .wire_kg = validation.total.volume_mm3 * steel_kg_mm3 * 100 / costs.deposition_efficiency_pct,
      .gas_l = validation.total.seconds / 60 * costs.gas_flow_l_min,
      .arc_s = validation.total.seconds};
  if (validation.top_wire_mm3 > 0)
    estimate.top_wire_kg = estimate.wire_kg * validation.top_wire_mm3 / validation.total.volume_mm3;
  for (std::size_t k = 0; k < toolpath.operations.size(); ++k) {
    estimate.travel_s += travel_seconds(toolpath, k);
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
