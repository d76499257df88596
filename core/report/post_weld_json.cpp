#include "report/post_weld_json.h"

#include "base/numbers.h"
#include "gear/pitch_curve.h"
#include "report/preparation_json.h"

namespace arcmend {

std::string write_finish_json(const Finishing& finishing, const FinishSettings& settings) {
  const CutValidation& validation = finishing.validation;
  Json json = report_of(finishing.problems);
  json.update(machining_json(finishing));
  json.update({{"process", name_of(settings.process)},
               {"tool_diameter_mm", settings.tool_diameter},
               {"stick_out_mm", finishing.tools.empty() ? 0 : finishing.tools[0].stick_out},
               {"stock", name_of(finishing.source)},
               {"step_over_mm", rounded(finishing.step, 4)},
               {"scallop_mm", rounded(validation.scallop, 4)},
               {"gouge_mm", rounded(validation.gouge, 4)},
               {"deepest_cut_mm", rounded(validation.deepest_cut, 2)},
               {"unreached_mm2", rounded(validation.unreached_mm2, 1)},
               {"cuts", Json::array()}});
  for (const Cut& cut : finishing.cuts)
    json["cuts"].push_back({{"kind", name_of(cut.kind)}, {"points", cut.tips.size()}});
  return text_of(json);
}

std::string write_inspection_json(const Inspection& inspection) {
  Json json = report_of(inspection.problems);
  json.update({{"stage", name_of(inspection.settings.stage)},
               {"tolerance_mm", inspection.settings.tolerance},
               {"least_mm", rounded(inspection.stock.low, 3)},
               {"greatest_mm", rounded(inspection.stock.high, 3)},
               {"missing_mm3", rounded(inspection.missing_mm3, 1)},
               {"unseen_pct", rounded(100 * inspection.unseen_share, 1)},
               {"metal_ratio", inspection.metal_ratio ? Json(rounded(*inspection.metal_ratio, 3)) : Json()},
               {"residual_mm", rounded(inspection.rescan.residual, 3)},
               {"rescan_to_scan", json_of(inspection.rescan.pose)}});
  return text_of(json);
}

std::string write_gear_json(const GearData& gear, const std::vector<ToothMetrics>& teeth) {
  Json json{
      {"generator", "ArcMend"}, {"form", name_of(gear.form)}, {"approximate", gear.form != GearForm::Spur}};
  const auto add = [&](const char* key, double value) { json[key] = rounded(value, 6); };
  const SpurGear round(gear);
  add("tooth_thickness_mm", round.tooth_thickness());
  add("circular_pitch_mm", pi * gear.module);
  if (gear.form == GearForm::Spur) {
    add("base_diameter_mm", round.base_diameter());
    add("reference_diameter_mm", round.reference_diameter());
    add("tip_diameter_mm", round.tip_diameter());
    add("root_diameter_mm", round.root_diameter());
  } else {
    add("long_half_axis_mm", PitchCurve::of(gear).long_half());
    add("short_half_axis_mm", PitchCurve::of(gear).short_half());
  }
  if (!teeth.empty()) json["teeth"] = json_of(teeth);
  return text_of(json);
}

}  // namespace arcmend
