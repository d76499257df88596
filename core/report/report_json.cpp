#include "report/report_json.h"

#include "base/numbers.h"
#include "plan/model/skin_core.h"
#include "plan/model/speed_table.h"
#include "prepare/preparation.h"
#include "report/bead_facts.h"
#include "report/json_parts.h"
#include "report/preparation_json.h"
#include "report/procedure_json.h"

namespace arcmend {
namespace {

using arcmend::json_of;

Json json_of(const std::optional<Stock>& stock) {
  if (!stock) return nullptr;
  return {{"least_mm", rounded(stock->least, 3)},
          {"mean_mm", rounded(stock->mean, 3)},
          {"greatest_mm", rounded(stock->greatest, 3)}};
}

Json json_of(const std::optional<LowestStock>& worst, ShopTolerances tolerances) {
  if (!worst) return nullptr;
  return {{"least_mm", rounded(worst->stock, 3)},
          {"place", json_of(worst->place)},
          {"metal_tolerance_pct", tolerances.metal_pct},
          {"position_tolerance_mm", tolerances.position}};
}

Json face_json(const Survey& survey) {
  const Face* chief = survey.faces.empty() ? nullptr : survey.faces.data();
  Json json{{"shape", name_of(survey.shape)},
            {"normal", chief != nullptr ? json_of(chief->chart->up({})) : Json()},
            {"bow_mm", rounded(survey.bow, 3)},
            {"noise_mm", rounded(survey.noise, 3)},
            {"threshold_mm", survey.threshold},
            {"cell_mm", chief != nullptr ? Json(rounded(chief->worn.grid().cell, 3)) : Json()}};
  if (survey.diameter) json["diameter_mm"] = rounded(*survey.diameter, 2);
  if (survey.axis) {
    const Vec3 along = survey.axis->direction;
    json["axis"] = {{"point", json_of(survey.axis->point)}, {"direction", {along.x, along.y, along.z}}};
  }
  return json;
}

Json json_of(const std::optional<Registration>& registration) {
  if (!registration) return nullptr;
  return {{"residual_mm", rounded(registration->residual, 3)},
          {"sound_pct", rounded(100 * registration->sound_share, 1)},
          {"nominal_to_scan", json_of(registration->nominal_to_scan)}};
}

/// A hollow that is not welded. Only one that is in doubt has a number.
Json candidate_json(const RejectedHollow& hollow, DamageId id) {
  Json outline = Json::array();
  for (const Vec3 point : hollow.outline) outline.push_back(json_of(point));
  return {{"id", id == DamageId::None ? Json() : Json(number_of(id))},
          {"verdict", id == DamageId::None ? "not-wear" : "doubtful"},
          {"kind", name_of(hollow.kind)},
          {"reason", text_in(Language::English, reason_for(hollow.kind))},
          {"volume_mm3", rounded(hollow.volume_mm3, 1)},
          {"area_mm2", rounded(hollow.area_mm2, 1)},
          {"place", json_of(hollow.place)},
          {"outline", outline}};
}

void add_survey(Json& json, const Survey& survey, const PlanSettings& settings) {
  json["face"] = face_json(survey);
  json["examined_pct"] = rounded(100 * survey.examined_share, 1);
  json["registration"] = json_of(survey.registration);
  if (!survey.teeth.empty()) json["teeth"] = json_of(survey.teeth);
  json["damages"] = Json::array();
  for (const Damage& damage : damages_as_found(survey)) {
    json["damages"].push_back(
        {{"id", number_of(damage.id)},
         {"volume_mm3", rounded(damage.volume_mm3, 1)},
         {"area_mm2", rounded(damage.area_mm2, 1)},
         {"max_depth_mm", rounded(damage.max_depth, 3)},
         {"deepest_at", json_of(survey.place_of(damage))},
         {"face", damage.face + 1},
         {"all_round", damage.goes_round},
         {"cladding", damage.is_cladding},
         {"build_direction", json_of(survey.faces[damage.face].chart->up(damage.deepest))},
         {"crack", damage.crack.has_value()},
         {"doubt", damage.doubt ? Json(name_of(*damage.doubt)) : Json()}});
  }
  json["candidates"] = Json::array();
  for (const Damage& damage : survey.damages) {
    if (damage.doubt && !settings.welds(damage))
      json["candidates"].push_back(candidate_json(
          {*damage.doubt, survey.place_of(damage), damage.area_mm2, damage.volume_mm3}, damage.id));
  }
  for (const RejectedHollow& hollow : survey.rejected)
    json["candidates"].push_back(candidate_json(hollow, DamageId::None));
}

Json json_of(const BeadModel& model, WeldSetting setting) {
  const BeadShape bead = model.fitted_shape(setting);
  const BeadShape planned = model.shape(setting);
  const std::optional<double> feed_m_min = model.feed_m_min(setting.current_a);
  return {{"wire", model.calibration.wire_name()},
          {"current_a", setting.current_a},
          {"speed_m_min", setting.speed_m_min},
          {"width_mm", rounded(bead.width, 4)},
          {"height_mm", rounded(bead.height, 4)},
          {"voltage_v", rounded(bead.voltage_v, 4)},
          {"pitch_mm", rounded(bead.pitch, 4)},
          {"layer_mm", rounded(bead.layer_height(), 4)},
          {"section_mm2", rounded(planned.section_mm2, 4)},
          {"planned",
           {{"width_mm", rounded(planned.width, 4)},
            {"height_mm", rounded(planned.height, 4)},
            {"pitch_mm", rounded(planned.pitch, 4)},
            {"layer_mm", rounded(planned.layer_height(), 4)}}},
          {"wire_feed_m_min", feed_m_min ? Json(rounded(*feed_m_min, 3)) : Json()},
          {"transfer", name_of(model.transfer_at(setting.current_a))},
          {"polarity", name_of(model.mode.polarity.value_or(Polarity::WirePositive))},
          {"valley_height_mm", rounded(bead.valley_height(), 4)},
          {"heat_input_kj_mm", rounded(bead.heat_input_kj_mm, 4)},
          {"profile", name_of(model.profile)},
          {"overlap", name_of(model.overlap)},
          {"measured", model.calibration.is_measured(setting)}};
}

Json json_of(const LineFit& fit) {
  return {{"intercept", rounded(fit.intercept, 6)},
          {"slope", rounded(fit.slope, 6)},
          {"r_squared", rounded(fit.r_squared, 4)}};
}

Json json_of(const Candidate& candidate) {
  const FillMetrics& metrics = candidate.metrics;
  Json json{{"pattern", name_of(candidate.pattern)},
            {"covered_pct", rounded(metrics.covered_pct, 1)},
            {"outside_pct", rounded(metrics.outside_pct, 1)},
            {"overlap_pct", rounded(metrics.overlap_pct, 1)},
            {"passes", metrics.passes},
            {"score", rounded(candidate.score, 2)}};
  if (has_pass_angle(candidate.pattern)) json["angle_deg"] = rounded(degrees(candidate.angle), 1);
  if (candidate.simulated_cost) json["simulated_cost_mm"] = rounded(*candidate.simulated_cost, 3);
  return json;
}

Json json_of(const PlannedRegion& region) {
  Json json{{"damage", number_of(region.damage)},
            {"kind", name_of(region.kind)},
            {"area_mm2", rounded(area_of(region.outline), 1)},
            {"pitch_mm", rounded(region.pitch, 2)},
            {"layering", name_of(region.layering)},
            {"pattern", region.pattern_name()},
            {"choice", name_of(region.choice)},
            {"split", region.from_split},
            {"candidates", Json::array()}};
  for (const Candidate& candidate : region.candidates) json["candidates"].push_back(json_of(candidate));
  return json;
}

Json json_of(const Proof& proof) {
  Json rules;
  for (const ProofRule rule : all_proof_rules)
    rules[std::string(name_of(rule))] = name_of(proof.result_of(rule));
  return {{"verdict", none_fails(proof.problems) ? "pass" : "fail"},
          {"rules", rules},
          {"missing_mm3", rounded(proof.missing_mm3, 0)},
          {"laid_mm3", rounded(proof.laid_mm3, 0)},
          {"erased_mm3", rounded(proof.erased_mm3, 0)}};
}

Json layers_of(const Survey& survey, const Repair& repair) {
  Json layers = Json::array();
  for (int layer = 1; layer <= repair.plan.layer_count(); ++layer) {
    const auto [starts, wire, seconds, cooling_s] = repair.metrics_of(layer);
    layers.push_back({{"layer", layer},
                      {"wire", name_of(wire)},
                      {"arc_starts", starts},
                      {"arc_minutes", rounded(seconds / 60, 3)},
                      {"cooling_minutes", rounded(cooling_s / 60, 2)},
                      {"regions", Json::array()}});
  }
  for (std::size_t k = 0; k < repair.plan.beads.size(); ++k) {
    const Bead& bead = repair.plan.beads[k];
    const BeadFacts facts = facts_of(k, survey, repair);
    const auto range = [](Range own, int decimals) {
      return Json{rounded(own.low, decimals), rounded(own.high, decimals)};
    };
    layers[bead.layer - 1]["beads"].push_back({{"number", bead.name.number},
                                               {"start", json_of(bead.name.start.value_or(Vec3{}))},
                                               {"taught", bead.damage == DamageId::None},
                                               {"position", name_of(facts.position)},
                                               {"current_a", range(facts.current_a, 1)},
                                               {"speed_m_min", range(facts.speed_m_min, 3)},
                                               {"length_mm", rounded(facts.metrics.length, 1)},
                                               {"start_c", rounded(facts.heat.start_c, 0)},
                                               {"ahead_c", rounded(facts.heat.ahead_c, 0)}});
  }
  for (const PlannedRegion& region : repair.plan.regions)
    layers[region.layer - 1]["regions"].push_back(json_of(region));
  return layers;
}

Json robot_json(const Repair& repair) {
  const Arm* arm = repair.cell->arm();
  if (arm == nullptr) return nullptr;
  Json json{{"name", arm->robot().name}};
  if (const std::optional<Margin> margin = repair.motion.least_margin) {
    json["least_margin_deg"] = rounded(degrees(margin->angle), 1);
    json["least_margin_joint"] = arm->robot().joints[margin->joint].name;
  }
  return json;
}

void add_cell(Json& json, const Repair& repair) {
  const Setup& setup = repair.toolpath.setup;
  json["robot"] = robot_json(repair);
  json["placement"] = {
      {"location", name_of(setup.location)},
      {"residual_mm", setup.location == Location::Touched ? Json(rounded(setup.residual, 3)) : Json()},
      {"middle", json_of(setup.part_to_robot.to_parent(repair.toolpath.work_frame.origin))}};
  json["part_to_robot"] = json_of(setup.part_to_robot);
  json["positioner"] = nullptr;
  if (const std::optional<Positioner>& own = setup.positioner) {
    const auto exact = [](Vec3 v) { return Json{v.x, v.y, v.z}; };
    const auto axis_json = [&](const Axis& axis) {
      return Json{{"point", exact(axis.point)}, {"axis", exact(axis.direction)}};
    };
    json["positioner"] = axis_json(own->turn);
    json["positioner"]["kind"] = name_of(own->kind);
    json["positioner"]["tilt"] = own->tilt ? axis_json(*own->tilt) : Json();
    json["positioner"]["face_x"] = exact(own->face.x);
    json["positioner"]["face_z"] = exact(own->face.z);
  }
}

Json weave_json(const Repair& repair) {
  const WeaveSettings& weave = repair.settings.weave;
  if (!weave.is_on()) return nullptr;
  const BeadShape bead = SpeedTable(repair.wires.base, repair.settings).nominal();
  return {{"pattern", name_of(weave.pattern)},
          {"amplitude_mm", weave.amplitude * cycle_of(weave).breadth()},
          {"advance_mm", weave.advance},
          {"frequency_hz", rounded(repair.settings.weld.speed_m_min / 0.06 / weave.advance, 3)},
          {"width_mm", rounded(bead.width, 3)},
          {"pitch_mm", rounded(bead.pitch, 3)},
          {"measured", weave.measured_width.has_value()}};
}

void add_skin_and_core(Json& json, const Repair& repair) {
  const std::optional<AllSkinMetrics> skin = repair.all_skin;
  if (!skin) return;
  json["core_bead"] = json_of(for_core(repair.wires.base), for_core(repair.settings).weld);
  json["heat_kj"] = rounded(repair.validation.total.heat_j / 1000, 1);
  json["all_skin_arc_minutes"] = rounded(skin->arc_s / 60, 3);
  json["all_skin_wire_kg"] = rounded(skin->wire_kg, 4);
  json["all_skin_heat_kj"] = rounded(skin->heat_j / 1000, 1);
  json["all_skin_greatest_heat_input_kj_mm"] = rounded(skin->greatest_heat_input_kj_mm, 3);
}

void add_figures(Json& json, const Repair& repair) {
  const Validation& validation = repair.validation;
  const Estimate& estimate = repair.estimate;
  json["stock"] = json_of(validation.stock);
  json["stock_with_10_pct_less_metal"] = json_of(validation.lean_stock);
  json["worst_case"] = json_of(validation.worst, repair.settings.tolerances);
  json["arc_minutes"] = rounded(estimate.arc_s / 60, 3);
  json["cooling_minutes"] = rounded(estimate.cooling_s / 60, 2);
  json["cycle_minutes"] = rounded(estimate.cycle_s() / 60, 2);
  json["arc_starts"] = repair.plan.beads.size();
  json["points"] = repair.point_count();
  json["weld_length_m"] = rounded(validation.total.length / 1000, 3);
  json["deposit_mm3"] = rounded(validation.total.volume_mm3, 1);
  json["wire_kg"] = rounded(estimate.wire_kg, 4);
  json["top_wire_kg"] = rounded(estimate.top_wire_kg, 4);
  json["butter_wire_kg"] = rounded(estimate.butter_wire_kg, 4);
  json["gas_l"] = rounded(estimate.gas_l, 1);
  json["cost"] = estimate.cost ? Json(rounded(*estimate.cost, 2)) : Json();
  json["greatest_heat_input_kj_mm"] = rounded(validation.greatest_heat_input_kj_mm, 3);
  const HeatEstimate& heat = repair.heat;
  json["heat_estimate"] = {{"preheat_c", heat.temperatures.preheat_c},
                           {"least_interpass_c", heat.temperatures.least_interpass_c},
                           {"greatest_interpass_c", heat.temperatures.greatest_interpass_c},
                           {"part_mass_kg", rounded(heat.bulk.mass_kg, 2)},
                           {"part_mass_from", name_of(heat.bulk.source)},
                           {"peak_mean_c", rounded(heat.peak_c, 0)},
                           {"peak_interpass_c", rounded(heat.peak_interpass_c, 0)},
                           {"peak_ahead_c", rounded(heat.peak_ahead_c, 0)}};
  json["procedure"] = procedure_json(repair);
}

}  // namespace

std::string write_report(const Survey& survey, const Repair& repair, const ProgramSet& programs) {
  const PlanSettings& settings = repair.settings;

  std::vector<Problem> problems = repair.problems;
  if (!repair.passes() && !programs.empty()) problems.push_back({ProblemCode::Forced});
  Json json = report_of(problems);
  add_survey(json, survey, settings);
  for (Json& damage : json["damages"]) damage["welded"] = false;
  for (const DamageStock& welded : repair.validation.damages) {
    Json& damage = json["damages"][number_of(welded.damage) - 1];
    damage["welded"] = true;
    damage["stock"] = json_of(welded.stock);
    damage["worst_case"] = json_of(welded.worst, settings.tolerances);
  }
  json["preparation"] = preparation_json(survey, repair);
  json["operations"] = operations_json(operations_of(survey, repair, programs));
  json["last_check"] = json_of(repair.proof);
  json["allowance_mm"] = settings.allowance;
  add_figures(json, repair);
  json["bead"] = json_of(repair.wires.base, settings.weld);
  json["top_bead"] =
      repair.wires.top ? json_of(*repair.wires.top, settings.for_wire(Wire::Top).weld) : Json();
  json["butter_bead"] =
      repair.wires.butter ? json_of(*repair.wires.butter, settings.for_wire(Wire::Butter).weld) : Json();
  json["weave"] = weave_json(repair);
  add_skin_and_core(json, repair);
  json["programs"] = Json::array();
  for (const OutputFile& part : programs.parts) json["programs"].push_back(part.name);
  json["calling_program"] = programs.caller ? Json(programs.caller->name) : Json();
  add_cell(json, repair);
  json["gcode_machine"] = name_of(repair.machine.kind);
  json["part_to_gcode"] = json_of(repair.machine.frame.inverse());
  json["run"] = {
      {"dry", repair.run.dry}, {"from_layer", repair.run.from_layer}, {"from_bead", repair.run.from_bead}};
  json["layers"] = layers_of(survey, repair);
  return text_of(json);
}

std::string write_check_json(const Repair& repair, const ProgramMetrics& metrics) {
  Json json{{"verdict", repair.passes() ? "pass" : "fail"},
            {"poses", metrics.poses},
            {"arc_starts", metrics.arc_starts},
            {"weld_length_m", rounded(metrics.weld_length / 1000, 4)},
            {"arc_minutes", rounded(metrics.arc_s / 60, 3)}};
  add_problems(json, repair.problems);
  json["robot"] = robot_json(repair);
  if (!repair.validation.stock) return text_of(json);
  json["stock"] = json_of(repair.validation.stock);
  json["deposit_mm3"] = rounded(repair.validation.total.volume_mm3, 1);
  json["part_to_robot"] = json_of(repair.toolpath.setup.part_to_robot);
  return text_of(json);
}

std::optional<EarlierReport> read_report(std::string_view bytes) try {
  const Json json =
      Json::parse(bytes, [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) { return depth < 4; });
  if (json.at("generator") != "ArcMend") return std::nullopt;
  EarlierReport report{json.at("programs").get<std::vector<std::string>>()};
  if (json.at("calling_program").is_string()) report.programs.push_back(json.at("calling_program"));
  const auto column = [&](std::size_t k) {
    const Json& rows = json.at("part_to_robot");
    return Vec3{rows.at(0).at(k), rows.at(1).at(k), rows.at(2).at(k)};
  };
  report.part_to_robot = {column(3), column(0), column(1), column(2)};
  const auto vector_of = [](const Json& list) { return Vec3{list.at(0), list.at(1), list.at(2)}; };
  const Json& axis = json.at("positioner");
  if (axis.is_null()) return report;
  Positioner& own =
      report.positioner.emplace(chuck_at({vector_of(axis.at("point")), unit(vector_of(axis.at("axis")))}));
  own.kind = named<PositionerKind>(axis.value("kind", "")).value_or(PositionerKind::Chuck);
  if (axis.contains("face_z"))
    own.face = Frame::facing(own.turn.point, vector_of(axis.at("face_z")), vector_of(axis.at("face_x")));
  return report;
} catch (const Json::exception&) {
  return std::nullopt;
}

std::string write_survey_json(const Survey& survey, const std::vector<Problem>& problems) {
  Json json;
  add_survey(json, survey, {});
  add_problems(json, problems);
  return text_of(json);
}

std::string write_bead_json(const BeadModel& model, WeldSetting setting,
                            const std::vector<Problem>& problems) {
  Json json = json_of(model, setting);
  json["voltage_fit"] = json_of(model.calibration.voltage());
  for (const SpeedFit& fit : model.calibration.fits()) {
    json["fits"].push_back({{"speed_m_min", fit.speed_m_min},
                            {"currents_a", {fit.currents_a.low, fit.currents_a.high}},
                            {"width", json_of(fit.width)},
                            {"height", json_of(fit.height)}});
  }
  add_problems(json, problems);
  return text_of(json);
}

}  // namespace arcmend
