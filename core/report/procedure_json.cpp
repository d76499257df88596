#include "report/procedure_json.h"

#include "base/numbers.h"
#include "report/json_parts.h"
#include "report/passes.h"

namespace arcmend {
namespace {

Json figure(std::optional<double> value, int decimals) {
  return value ? Json(rounded(*value, decimals)) : Json();
}

Json range_json(Range range, int decimals) {
  return {rounded(range.low, decimals), rounded(range.high, decimals)};
}

Json steel_json(const Steel& steel, WeldConditions weld, const Temperatures& limits,
                const Weldability& figures) {
  const auto equivalent = [&](double CarbonEquivalents::* member) {
    return figures.equivalents ? Json(rounded(*figures.equivalents.*member, 4)) : Json();
  };
  return {{"analysis", text_of(steel.analysis)},
          {"thickness_mm", rounded(weld.thickness, 1)},
          {"heat_input_kj_mm", rounded(weld.heat_input_kj_mm, 3)},
          {"ce", equivalent(&CarbonEquivalents::ce)},
          {"cet", equivalent(&CarbonEquivalents::cet)},
          {"pcm", equivalent(&CarbonEquivalents::pcm)},
          {"preheat_c", limits.preheat_c},
          {"preheat_from", name_of(limits.preheat_source)},
          {"greatest_interpass_c", limits.greatest_interpass_c},
          {"t85_s", figure(figures.t85_s, 2)},
          {"hardness_hv", figure(figures.hardness_hv, 0)},
          {"usual_fillers", usual_fillers_for(steel.analysis)},
          {"heat_treatment", text_in(Language::English, advice_for(steel.treatment))},
          {"estimate", true}};
}

Json layer_json(const LayerMetal& layer) {
  Json json{{"filler", layer.filler ? Json(name_of(*layer.filler)) : Json()},
            {"parent_pct", rounded(100 * layer.parent_share, 2)}};
  if (!layer.analysis) return json;
  const SchaefflerPoint point = schaeffler_point_of(*layer.analysis);
  json["cr_eq"] = rounded(point.chromium, 2);
  json["ni_eq"] = rounded(point.nickel, 2);
  return json;
}

Json pass_json(const PassRanges& pass) {
  return {{"layer", pass.layer},
          {"wire", name_of(pass.wire)},
          {"current_a", range_json(pass.current_a, 0)},
          {"voltage_v", range_json(pass.voltage_v, 1)},
          {"wire_feed_m_min", pass.feed_m_min ? range_json(*pass.feed_m_min, 2) : Json()},
          {"speed_m_min", range_json(pass.speed_m_min, 2)},
          {"heat_input_kj_mm", range_json(pass.heat_input_kj_mm, 3)},
          {"position", name_of(pass.position)}};
}

}  // namespace

SteelEstimate estimate_steel(const HeatSettings& settings, WeldConditions weld) {
  const Steel steel = settings.base_steel();
  const Temperatures limits = temperatures_of(settings, weld);
  return {steel, weld, limits, weldability_of(steel, weld, settings.shop_c),
          weldability_of(steel, weld, limits.preheat_c)};
}

std::string write_steel_json(const SteelEstimate& estimate) {
  Json json = steel_json(estimate.steel, estimate.weld, estimate.temperatures, estimate.cold);
  json["preheated_t85_s"] = figure(estimate.preheated.t85_s, 2);
  json["preheated_hardness_hv"] = figure(estimate.preheated.hardness_hv, 0);
  return text_of(json);
}

Json procedure_json(const Repair& repair) {
  if (repair.plan.beads.empty()) return nullptr;
  const Procedure& procedure = repair.procedure;
  Json json =
      steel_json(procedure.steel, repair.heat.coldest, repair.heat.temperatures, procedure.weldability);
  json["base_steel"] = procedure.grade ? Json(name_of(*procedure.grade)) : Json();
  for (const LayerMetal& layer : procedure.layers) json["dilution"].push_back(layer_json(layer));
  for (const PassRanges& pass : passes_of(repair)) json["passes"].push_back(pass_json(pass));
  return json;
}

}  // namespace arcmend
