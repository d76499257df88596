#include "job/bead/procedure_check.h"

#include <map>
#include <set>

#include "base/append.h"
#include "base/numbers.h"
#include "job/settings/setting.h"

namespace arcmend {
namespace {

/// On steel thicker than this, in mm, a short-circuiting arc may not fuse.
constexpr double thin_plate = 5;
/// A given preheat may be this many °C under the estimate without a warning.
constexpr double preheat_margin_c = 10;

/// The most layers that one damage gets of this wire. A touch-up is no layer, and taught beads count as one.
int layers_of(Wire wire, const Plan& plan) {
  std::map<DamageId, std::set<int>> layers;
  std::set<std::pair<DamageId, int>> touch_ups;
  for (const PlannedRegion& region : plan.regions) {
    if (region.kind == LayerKind::TouchUp) touch_ups.emplace(region.damage, region.layer);
  }
  std::size_t most = 0;
  for (const Bead& bead : plan.beads) {
    if (bead.wire != wire || touch_ups.contains({bead.damage, bead.layer})) continue;
    layers[bead.damage].insert(bead.damage == DamageId::None ? 0 : bead.layer);
    most = std::max(most, layers[bead.damage].size());
  }
  return static_cast<int>(most);
}

WireLayers wire_layers(Wire wire, const ProcedureSettings& settings, const Repair& repair) {
  const BeadModel& model = repair.wires[wire];
  const std::string& name = model.calibration.wire_name();
  const std::array given{settings.filler, settings.top_filler, settings.butter_filler};
  const std::array flags{"filler", "top-filler", "butter-filler"};
  const auto slot = static_cast<std::size_t>(wire);
  std::optional<Filler> filler = given[slot];
  const bool is_base_wire = name == repair.wires.base.calibration.wire_name();
  const int layers = layers_of(wire, repair.plan);
  // Another class needs another wire, or the program would ask the operator to load the same one.
  if (is_base_wire && filler && layers > 0 &&
      filler != (settings.filler ? settings.filler : filler_in(name))) {
    const std::string key = wire == Wire::Top ? "top-wire" : "butter-wire";
    throw InputError(ProblemCode::SettingIncomplete, {phrase(find_setting(key)->text.label), key});
  }
  if (!filler && is_base_wire) filler = settings.filler;
  const double usual = usual_dilution(model.transfer_at(repair.settings.for_wire(wire).weld.current_a),
                                      model.mode.polarity.value_or(Polarity::WirePositive));
  const bool is_lined = repair.settings.butter_layers > 0 && !repair.validation.has_butter_gap;
  return {name.empty() ? Figure(phrase("one without a name")) : Figure(name),
          flags[slot],
          filler ? filler : filler_in(name),
          layers,
          settings.dilution_pct.value_or(100 * usual) / 100,
          wire == Wire::Butter || !is_lined};
}

std::vector<Problem> heat_problems(const Procedure& procedure, const HeatEstimate& heat) {
  using enum ProblemCode;
  const Temperatures& limits = heat.temperatures;
  const Preheat needed = preheat_for(procedure.steel, heat.coldest);
  const double heat_input = rounded(heat.coldest.heat_input_kj_mm, 2);
  std::vector<Problem> problems;
  if (limits.preheat_source == PreheatSource::NearestInRange && heat_input < least_method_b_kj_mm)
    problems.push_back({PreheatOutOfRange, {heat_input, limits.preheat_c}});
  if (limits.preheat_c < needed.celsius - preheat_margin_c)
    problems.push_back({PreheatLow, {limits.preheat_c, needed.celsius, basis_of(needed.source)}});
  if (procedure.steel.family() != SteelFamily::Carbon &&
      limits.greatest_interpass_c > procedure.steel.greatest_interpass_c)
    problems.push_back({TooHotForSteel, {limits.greatest_interpass_c, procedure.steel.greatest_interpass_c}});
  if (const double hardness_hv = procedure.weldability.hardness_hv.value_or(0);
      hardness_hv > greatest_hardness_hv)
    problems.push_back({HardZone,
                        {rounded(procedure.weldability.t85_s.value_or(0), 1), std::round(hardness_hv),
                         greatest_hardness_hv}});
  return problems;
}

void require_one_steel(const HeatSettings& heat) {
  const Steel named = steel_of(heat.steel, std::nullopt);
  if (!heat.analysis || named.is_assumed || named.family() == family_of(*heat.analysis)) return;
  throw InputError(ProblemCode::SettingMalformed,
                   {phrase("Analysis"), text_of(*heat.analysis),
                    phrase("an analysis of the base steel {0}, or choose another base steel",
                           std::string(name_of(heat.steel)))});
}

bool is_cold(const Repair& repair) {
  const WeldConditions coldest = repair.heat.coldest;
  return coldest.heat_input_kj_mm < least_method_b_kj_mm && coldest.thickness > thin_plate &&
         repair.wires.base.transfer_at(repair.settings.weld.current_a) == Transfer::ShortCircuit;
}

}  // namespace

Procedure procedure_of(const Job& job, const Repair& repair) {
  require_one_steel(job.heat);
  Procedure procedure{job.procedure, job.heat.analysis ? std::nullopt : std::optional(job.heat.steel),
                      job.heat.base_steel()};
  procedure.weldability =
      weldability_of(procedure.steel, repair.heat.coldest, repair.heat.temperatures.preheat_c);
  for (const Wire wire : {Wire::Butter, Wire::Base, Wire::Top})
    procedure.wires.push_back(wire_layers(wire, job.procedure, repair));
  Metallurgy metallurgy = metallurgy_of(procedure.steel, procedure.wires, job.procedure);
  procedure.layers = std::move(metallurgy.layers);
  procedure.problems = std::move(metallurgy.problems);
  // Nothing is known of a steel that was not named, so its figures are shown but not judged.
  if (!procedure.steel.is_assumed) append(procedure.problems, heat_problems(procedure, repair.heat));
  if (is_cold(repair))
    procedure.problems.push_back({ProblemCode::ColdArc, {rounded(repair.heat.coldest.heat_input_kj_mm, 2)}});
  return procedure;
}

}  // namespace arcmend
