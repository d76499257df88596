#include "cli/summaries.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "base/numbers.h"
#include "gear/pitch_curve.h"
#include "io/text.h"
#include "job/post_weld.h"
#include "job/settings/setting_forms.h"
#include "plan/model/skin_core.h"
#include "prepare/preparation.h"
#include "report/findings.h"

namespace arcmend {
namespace {

using Json = nlohmann::ordered_json;

std::string fit_text(const LineFit& fit) {
  return fmt::format("{:7.3f} {:+.5f}·I  R² {:.3f}", fit.intercept, fit.slope, fit.r_squared);
}

std::string shape_text(const Survey& survey) {
  if (const std::optional<Registration> fit = survey.registration)
    return fmt::format("nominal shape, residual {:.2f} mm over {:.0f}% of the scan", fit->residual,
                       100 * fit->sound_share);
  std::string shape(name_of(survey.shape));
  if (survey.shape == Shape::Plane) shape = fmt::format("plate, bow {:.2f} mm", survey.bow);
  if (survey.diameter) shape += fmt::format(", {:.1f} mm across", *survey.diameter);
  return fmt::format("{}, noise {:.2f} mm", shape, survey.noise);
}

std::string remarks_on(const Damage& damage) {
  return std::string(damage.is_cladding ? ", cladding" : "") + (damage.goes_round ? ", right round" : "") +
         (damage.hole ? ", with a hole or a gap in it" : "") + (damage.undercut ? ", undercut" : "") +
         (damage.crack ? ", with a crack" : "") + (damage.doubt ? ", in doubt" : "");
}

std::string line_of(std::string_view label, const Figure& figure) {
  return fmt::format("{:10}{}\n", label, text_in(Language::English, figure));
}

std::string last_check_line(const Proof& proof) {
  std::vector<std::string> broken;
  for (const ProofRule rule : proof.applied) {
    if (proof.result_of(rule) == RuleResult::Broken) broken.emplace_back(name_of(rule));
  }
  return broken.empty()
             ? "Checked:  the moves pass the last check against the scan's triangles\n"
             : "Checked:  against the scan's triangles, and these do not hold: " + joined(broken, ", ") +
                   "\n";
}

std::string cut_lines(const Preparation& preparation) {
  std::string text;
  for (const DamagePrepared& cut : preparation.cuts) {
    text += fmt::format(
        "Cut {}:    {:.2f} cm³ ({}), with walls of {}°{}\n", number_of(cut.damage), cut.removed_mm3 / 1000,
        name_of(cut.reason), brief(cut.wall_deg),
        cut.wall ? fmt::format("; {:.1f} of {:.1f} mm of wall is left", cut.wall->left, cut.wall->whole)
                 : "");
  }
  return text;
}

std::string verdict_line(const Repair& repair) {
  return fmt::format("Verdict:  {} (simulated)\n", repair.passes() ? "pass" : "FAIL");
}

std::string stock_line(const Stock& stock, const Stock& lean) {
  return fmt::format(
      "Stock:    least {:.2f}, mean {:.2f}, greatest {:.2f} mm; least {:.2f} mm if 10% less metal arrives\n",
      stock.least, stock.mean, stock.greatest, lean.least);
}

std::string skin_core_lines(const Repair& repair) {
  const std::optional<AllSkinMetrics> all_skin = repair.all_skin;
  if (!all_skin) return "";
  const WeldSetting fine = repair.settings.weld;
  const WeldSetting heavy = for_core(repair.settings).weld;
  return fmt::format(
      "Skin:     {:.0f} A at {:.2f} m/min, round a core of {:.0f} A at {:.2f} m/min\n"
      "All skin: would be {:.1f} min of arc and {:.3f} kg, at up to {:.2f} kJ/mm\n",
      fine.current_a, fine.speed_m_min, heavy.current_a, heavy.speed_m_min, all_skin->arc_s / 60,
      all_skin->wire_kg, all_skin->greatest_heat_input_kj_mm);
}

std::string robot_line(const Repair& repair) {
  const Arm* arm = repair.cell->arm();
  if (arm == nullptr) return "Robot:    none, so reach is not checked\n";
  std::string text = "Robot:    " + arm->robot().name;
  if (const std::optional<Positioner>& positioner = repair.toolpath.setup.positioner)
    text += fmt::format(" with the positioner ({})", name_of(positioner->kind));
  if (const std::optional<Margin> margin = repair.motion.least_margin)
    text += fmt::format("; least joint margin {:.0f}°, at {}", degrees(margin->angle),
                        arm->robot().joints[margin->joint].name);
  return text + "\n";
}

}  // namespace

std::string place_text(const Problem& problem) {
  const std::optional<Vec3> at = problem.place;
  return at ? fmt::format(" (at {}, {}, {} on the scan)", fixed(at->x, 0), fixed(at->y, 0), fixed(at->z, 0))
            : "";
}

std::string survey_summary(const Survey& survey) {
  std::string text = "Face:     " + shape_text(survey) + "\n";
  if (!survey.is_built) text += fmt::format("Examined: {}% of the scan\n", examined_percent(survey));
  if (survey.damages.empty())
    text += fmt::format("No damage deeper than {} mm was found.\n", brief(survey.threshold));
  for (const Damage& damage : damages_as_found(survey)) {
    text +=
        fmt::format("Damage {}: {:.2f} cm³, {:.1f} cm², {:.1f} mm deep{}\n", number_of(damage.id),
                    damage.volume_mm3 / 1000, damage.area_mm2 / 100, damage.max_depth, remarks_on(damage));
  }
  if (const auto hollows = rejected_hollows(survey)) text += line_of("Not wear:", *hollows);
  if (survey.preparation) text += cut_lines(*survey.preparation);
  return text;
}

std::string not_wear_summary(const Survey& survey) {
  std::string text;
  for (const RejectedHollow& hollow : survey.rejected) {
    text += fmt::format("Not wear: {:.2f} cm³, {:.1f} cm²{}: {}\n", hollow.volume_mm3 / 1000,
                        hollow.area_mm2 / 100, place_text({.place = hollow.place}),
                        text_in(Language::English, reason_for(hollow.kind)));
    if (!hollow.outline.empty())
      text += "  To weld it: --marks lasso:0:" + setting_forms::point_list(hollow.outline) + "\n";
  }
  return text;
}

std::string repair_summary(const Survey& survey, const Repair& repair) {
  const Validation& validation = repair.validation;
  const Estimate& estimate = repair.estimate;
  std::string text = verdict_line(repair);
  if (const auto rest = not_welded(survey, repair)) text += line_of("Unwelded:", *rest);
  if (repair.plan.beads.empty())
    return text + (survey.damages.empty() && repair.passes() ? "Nothing to weld.\n" : "Nothing is welded.\n");
  text += last_check_line(repair.proof);
  if (validation.stock && validation.lean_stock)
    text += stock_line(*validation.stock, *validation.lean_stock) + line_of("Worst:", worst_case_of(repair));
  text += fmt::format("Path:     {} layers{}, {} arc starts, {} points, {:.2f} m of weld\n",
                      repair.plan.layer_count(), repair.plan.has_conformal_layers() ? " (conformal)" : "",
                      repair.plan.beads.size(), repair.point_count(), validation.total.length / 1000);
  text += fmt::format("Wire:     {:.3f} kg, at up to {:.2f} kJ/mm\n", estimate.wire_kg,
                      validation.greatest_heat_input_kj_mm);
  text += fmt::format(
      "Time:     {:.1f} min of arc; {:.1f} min in all, with an estimated {:.1f} min of cooling to {:.0f} "
      "°C\n",
      estimate.arc_s / 60, estimate.cycle_s() / 60, estimate.cooling_s / 60,
      repair.heat.temperatures.greatest_interpass_c);
  text += line_of("Heat:", peak_heat(repair));
  if (repair.wires.top) text += fmt::format("Top wire: {:.3f} kg of that\n", estimate.top_wire_kg);
  if (repair.wires.butter) text += fmt::format("Butter:   {:.3f} kg of that\n", estimate.butter_wire_kg);
  if (repair.toolpath.preheat_c) text += fmt::format("Preheat:  {:.0f} °C\n", *repair.toolpath.preheat_c);
  if (estimate.cost) text += fmt::format("Cost:     {:.2f}\n", *estimate.cost);
  return text + skin_core_lines(repair) + robot_line(repair);
}

std::string check_summary(const Repair& repair, const ProgramMetrics& metrics) {
  const Validation& validation = repair.validation;
  return verdict_line(repair) +
         fmt::format("Program:  {} poses, {} arc starts, {:.2f} m of weld, {:.1f} min of arc\n",
                     metrics.poses, metrics.arc_starts, metrics.weld_length / 1000, metrics.arc_s / 60) +
         (validation.stock && validation.lean_stock ? stock_line(*validation.stock, *validation.lean_stock)
                                                    : "") +
         robot_line(repair);
}

std::string bead_summary(const BeadModel& model, WeldSetting setting) {
  const BeadShape bead = model.fitted_shape(setting);
  const BeadShape planned = model.shape(setting);
  std::string text =
      fmt::format("{} at {} A and {} m/min\n",
                  model.calibration.wire_name().empty() ? "Bead" : model.calibration.wire_name(),
                  brief(setting.current_a), brief(setting.speed_m_min));
  text += fmt::format(
      "Width:      {:.2f} mm\nHeight:     {:.2f} mm\nSection:    {:.2f} mm² ({})\nVoltage:    {:.1f} V\n",
      bead.width, bead.height, planned.section_mm2, name_of(model.profile), bead.voltage_v);
  text += fmt::format(
      "Pitch:      {:.2f} mm ({})\nLayer:      {:.2f} mm (valley height {:.2f} mm)\nHeat input: {:.3f} "
      "kJ/mm\n",
      bead.pitch, name_of(model.overlap), bead.layer_height(), bead.valley_height(), bead.heat_input_kj_mm);
  text += fmt::format("Planned:    {:.2f} mm wide and {:.2f} mm high, to hold that section\n", planned.width,
                      planned.height);
  if (const std::optional<double> feed_m_min = model.feed_m_min(setting.current_a))
    text += fmt::format("Wire feed:  {:.1f} m/min{}\n", *feed_m_min,
                        model.calibration.wire_feed() ? "" : " (estimate)");
  if (model.calibration.is_one_setting()) return text;
  text += "\nFits in the current I\nVoltage          " + fit_text(model.calibration.voltage()) + "\n";
  for (const SpeedFit& fit : model.calibration.fits()) {
    text += fmt::format("{:.2f} m/min width {}   height {}\n", fit.speed_m_min, fit_text(fit.width),
                        fit_text(fit.height));
  }
  return text;
}

std::string steel_summary(const SteelEstimate& estimate) {
  const Temperatures& limits = estimate.temperatures;
  const auto cooling_line = [](std::string_view label, const Weldability& figures) {
    if (!figures.t85_s) return fmt::format("{:11}the formulas for cooling and hardness do not hold\n", label);
    return fmt::format(
        "{:11}t8/5 {:.1f} s; hardness beside the bead {}\n", label, *figures.t85_s,
        figures.hardness_hv ? fixed(*figures.hardness_hv, 0) + " HV" : "out of the formula's range");
  };
  std::string text = "Steel:     " + text_of(estimate.steel.analysis) + "\n";
  if (const std::optional<CarbonEquivalents> carbon = estimate.cold.equivalents)
    text +=
        fmt::format("Carbon:    CE {:.3f}, CET {:.3f}, Pcm {:.3f}\n", carbon->ce, carbon->cet, carbon->pcm);
  text += fmt::format("Preheat:   {:.0f} °C ({})\nInterpass: at most {:.0f} °C (usual practice)\n",
                      limits.preheat_c, text_in(Language::English, basis_of(limits.preheat_source)),
                      limits.greatest_interpass_c);
  text += cooling_line("Cold:", estimate.cold);
  if (estimate.preheated.t85_s != estimate.cold.t85_s) text += cooling_line("Preheated:", estimate.preheated);
  return text + fmt::format(
                    "Fillers:   {} (usual practice)\nAfter:     {}\nThese are estimates. Only a test piece "
                    "qualifies a procedure.\n",
                    usual_fillers_for(estimate.steel.analysis),
                    text_in(Language::English, advice_for(estimate.steel.treatment)));
}

std::string mesh_summary(const Mesh& mesh) {
  const Vec3 extent = extent_of(mesh);
  return fmt::format("{} points, {} triangles, {:.6g} x {:.6g} x {:.6g} in the file's unit (mm for CAD)\n",
                     mesh.vertices.size(), mesh.triangles.size(), extent.x, extent.y, extent.z);
}

std::string mesh_json(const Mesh& mesh) {
  const Vec3 extent = extent_of(mesh);
  return Json{{"points", mesh.vertices.size()},
              {"triangles", mesh.triangles.size()},
              {"extent", {extent.x, extent.y, extent.z}}}
             .dump(2) +
         "\n";
}

std::string suggestions_table(const std::vector<Suggestion>& suggestions) {
  if (suggestions.empty()) return "";
  std::string text = "\n  A  m/min  mean stock mm  arc min  wire kg  starts\n";
  for (const Suggestion& s : suggestions) {
    text += fmt::format("{:3.0f}  {:5.2f}  {:13.2f}  {:7.1f}  {:7.3f}  {:6}{}{}\n", s.setting.current_a,
                        s.setting.speed_m_min, s.mean_stock, s.arc_minutes, s.wire_kg, s.arc_starts,
                        s.recommended ? "  recommended" : "", s.measured ? "" : "  bead not measured");
  }
  return text + "Simulated. Settings that another beats in both stock and time are left out.\n";
}

std::string suggestions_json(const std::vector<Suggestion>& suggestions) {
  Json list = Json::array();
  for (const Suggestion& s : suggestions) {
    list.push_back({{"current_a", s.setting.current_a},
                    {"speed_m_min", s.setting.speed_m_min},
                    {"mean_stock_mm", rounded(s.mean_stock, 3)},
                    {"arc_minutes", rounded(s.arc_minutes, 3)},
                    {"wire_kg", rounded(s.wire_kg, 4)},
                    {"arc_starts", s.arc_starts},
                    {"measured", s.measured},
                    {"recommended", s.recommended}});
  }
  return Json{{"suggestions", list}}.dump(2) + "\n";
}

std::string finish_summary(const Finishing& finishing) {
  if (finishing.cuts.empty()) return "Nothing to cut.\n";
  const Vec3 zero = finishing.zero.frame.origin;
  return fmt::format(
      "Verdict:  {} (simulated)\nSurface:  scallop {:.3f} mm, gouge {:.3f} mm, at a step-over of {:.2f} mm\n"
      "Time:     {:.0f} min, from the {} weld\nZero:     {}, "
      "at {:.3f}, {:.3f}, {:.3f} in the scan\n",
      finishing.passes() ? "pass" : "FAIL", finishing.validation.scallop, finishing.validation.gouge,
      finishing.step, finishing.seconds / 60, name_of(finishing.source),
      finishing.zero.kind == ZeroKind::Repair ? "the middle of the repair on the finished surface"
                                              : name_of(finishing.zero.kind),
      zero.x, zero.y, zero.z);
}

std::string inspection_summary(const Job& job, const Inspection& inspection) {
  std::string text = fmt::format(
      "Verdict:  {} ({}, within {} mm)\nSurface:  {:.2f} to {:.2f} mm over nominal; the scans fit within "
      "{:.2f} mm\n",
      inspection.passes() ? "pass" : "FAIL", name_of(inspection.settings.stage),
      brief(inspection.settings.tolerance), inspection.stock.low, inspection.stock.high,
      inspection.rescan.residual);
  if (const std::optional<double> ratio = inspection.metal_ratio) {
    text += fmt::format("Metal:    {:.3f} of the prediction. {}\n", *ratio,
                        corrected_metal_ratio(job, inspection)
                            ? "Multiply --metal-ratio by that for the next repair."
                            : "That is too far off to correct: check the later scan and --rescan-stage.");
  }
  return text;
}

std::string gear_summary(const GearData& gear) {
  if (gear.form != GearForm::Spur) {
    const PitchCurve curve = PitchCurve::of(gear);
    return fmt::format(
        "Pitch curve: half-axes {:.4f} and {:.4f} mm, {:.3f} mm long\nThe teeth are approximate: each is "
        "that of a round gear.\n",
        curve.long_half(), curve.short_half(), curve.length());
  }
  const SpurGear round(gear);
  return fmt::format(
      "Diameters:       tip {:.4f}, reference {:.4f}, base {:.4f}, root {:.4f} mm\nTooth thickness: {:.4f} "
      "mm\n",
      round.tip_diameter(), round.reference_diameter(), round.base_diameter(), round.root_diameter(),
      round.tooth_thickness());
}

std::string teeth_table(const std::vector<ToothMetrics>& teeth) {
  if (teeth.empty()) return "";
  const auto figure = [](std::optional<double> value) { return value ? fixed(*value, 3) : "-"; };
  const auto span = [](const std::optional<FlankMetrics>& flank) {
    return flank ? fixed(flank->deviation.low, 3) + " to " + fixed(flank->deviation.high, 3) : "-";
  };
  std::string text =
      "\nErrors in mm; negative is wear.\nTooth       right flank        left flank  thickness    pitch  tip "
      "lost\n";
  int number = 0;
  for (const ToothMetrics& tooth : teeth)
    text += fmt::format("{:5}  {:>16}  {:>16}  {:>9}  {:>7}  {:>8}\n", ++number, span(tooth.flanks[0]),
                        span(tooth.flanks[1]), figure(tooth.thickness_error), figure(tooth.pitch_error),
                        figure(tooth.tip_loss));
  return text;
}

}  // namespace arcmend
