#include "job/kept_plan/kept_plan_json.h"

#include <nlohmann/json.hpp>

#include "job/kept_plan/plan_json_parts.h"
#include "job/settings/old_defaults.h"
#include "job/settings/setting.h"

namespace arcmend {
namespace {

using namespace plan_json;

constexpr int plan_version = 1;
constexpr double longest_weld = 5e7;  // mm. It bounds the work that a damaged file can cause.
constexpr std::array<std::string_view, 3> chart_kinds{"plane", "cone-patch", "cone-round"};

std::string one_line(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

Json settings_json(const Job& job) {
  Json json = Json::object();
  for (const Setting& setting : all_settings()) json[std::string(setting.text.key)] = setting.get(job);
  return json;
}

Job settings_from(const Json& json) {
  Job job = json.contains("speed-control") ? Job{} : job_before_version_3(OldPlan::Kept);
  for (const auto& item : json.items()) {
    const Setting* setting = find_setting(item.key());
    require(setting != nullptr);
    setting->set(job, item.value().get<std::string>());
  }
  return job;
}

Json chart_json(const ChartDefinition& chart) {
  return {{"kind", chart_kinds.at(static_cast<std::size_t>(chart.kind))},
          {"frame", frame_json(chart.frame)},
          {"radius", chart.radius},
          {"normal", {chart.normal.x, chart.normal.y}}};
}

ChartDefinition chart_in(const Json& json) {
  const auto kind = std::ranges::find(chart_kinds, json.at("kind").get<std::string>()) - chart_kinds.begin();
  require(kind < std::ssize(chart_kinds));
  const ChartDefinition chart{static_cast<ChartKind>(kind),
                              frame_from(json.at("frame")),
                              number_from(json.at("radius")),
                              {number_from(json.at("normal").at(0)), number_from(json.at("normal").at(1))}};
  require(chart.kind == ChartKind::Plane || (chart.radius > 0 && is_unit(at_height(chart.normal, 0))));
  return chart;
}

Json placement_json(const PartPlacement& part_placement) {
  const Setup& setup = part_placement.setup;
  Json json{{"part_to_robot", frame_json(setup.part_to_robot)},
            {"location", name_of(setup.location)},
            {"residual", setup.residual},
            {"twists", part_placement.twists},
            {"problems", list_json(part_placement.problems, problem_json)}};
  if (const std::optional<Positioner>& own = setup.positioner)
    json["positioner"] = {{"point", point_json(own->turn.point)},
                          {"axis", point_json(own->turn.direction)},
                          {"kind", name_of(own->kind)},
                          {"face", frame_json(own->face)},
                          {"station", point_json(own->station)}};
  return json;
}

PartPlacement placement_from(const Json& json) {
  PartPlacement part_placement{.setup = {.part_to_robot = frame_from(json.at("part_to_robot")),
                                         .location = enum_from<Location>(json.at("location")),
                                         .residual = number_from(json.at("residual"))},
                               .twists = list_from(json.at("twists"), number_from),
                               .problems = list_from(json.at("problems"), problem_from)};
  if (json.contains("positioner")) {
    const Axis axis{point_from(json["positioner"].at("point")), point_from(json["positioner"].at("axis"))};
    require(is_unit(axis.direction));
    Positioner& own = part_placement.setup.positioner.emplace(chuck_at(axis));
    if (const Json& more = json["positioner"]; more.contains("kind"))
      own = {enum_from<PositionerKind>(more.at("kind")), axis, std::nullopt, frame_from(more.at("face")),
             point_from(more.at("station"))};
  }
  return part_placement;
}

/// Stores each edit that was made as its index in the job's list.
Json edits_json(const std::vector<BeadEdit>& made, const std::vector<BeadEdit>& all) {
  return list_json(made,
                   [&](const BeadEdit& edit) { return Json(std::ranges::find(all, edit) - all.begin()); });
}

KeptPlan kept_plan_from(const Json& json) {
  const auto print = [&](const char* key) { return json.at("fingerprints").at(key).get<std::string>(); };
  KeptPlan kept{
      json.at("release").get<std::string>(),
      json.at("confirmed").get<bool>(),
      settings_from(json.at("settings")),
      {{print("scan"), print("nominal"), print("later_scan"), json.at("fingerprints").value("cut_scan", "")},
       print("table"),
       print("top_table"),
       json.at("fingerprints").value("butter_table", "")},
      list_from(json.at("charts"), chart_in),
      list_from(json.at("damages"), point_from)};
  if (json.contains("removed_mm3")) kept.removed_mm3 = number_from(json["removed_mm3"]);
  const std::vector<BeadEdit>& edits = kept.settings.plan.edits;
  const auto edit_from = [&](const Json& index) {
    return edits[count_from(index, 0, static_cast<int>(edits.size()) - 1)];
  };
  kept.content = {{list_from(json.at("beads"), bead_from), list_from(json.at("regions"), region_from),
                   list_from(json.at("problems"), problem_from), list_from(json.at("edits_made"), edit_from)},
                  list_from(json.at("leaned_beads"), bead_from),
                  frame_from(json.at("work_frame")),
                  placement_from(json.at("placement"))};
  return kept;
}

void require_consistent(const std::vector<Bead>& beads, const KeptPlan& kept) {
  require(std::ranges::is_sorted(beads, {}, &Bead::layer));
  double length = 0;
  for (const Bead& bead : beads) {
    require(bead.face < kept.charts.size() && number_of(bead.damage) <= std::ssize(kept.damage_places));
    require(bead.wire != Wire::Top || kept.settings.plan.top_layers > 0);
    require(bead.wire != Wire::Butter || kept.settings.plan.butter_layers > 0);
    const std::vector<WeldPoint>& points = bead.path.points;
    for (std::size_t k = 1; k < points.size(); ++k) length += distance(points[k - 1].at, points[k].at);
  }
  require(length < longest_weld);
}

void require_consistent(const KeptPlan& kept) {
  const PlanAndPlacement& content = kept.content;
  require(!content.plan.beads.empty() && content.part_placement.twists.size() == kept.charts.size());
  require(content.leaned_beads.empty() || content.leaned_beads.size() >= content.plan.beads.size());
  require_consistent(content.plan.beads, kept);
  require_consistent(content.leaned_beads, kept);
  for (const PlannedRegion& region : content.plan.regions)
    require(number_of(region.damage) <= std::ssize(kept.damage_places));
}

}  // namespace

std::string kept_plan_json(const KeptPlan& kept) {
  const PlanFingerprints& prints = kept.fingerprints;
  const PlanAndPlacement& content = kept.content;
  const Json json{{"version", plan_version},
                  {"release", kept.release},
                  {"confirmed", kept.is_confirmed},
                  {"fingerprints",
                   {{"scan", prints.part.scan},
                    {"nominal", prints.part.nominal},
                    {"later_scan", prints.part.later_scan},
                    {"cut_scan", prints.part.cut_scan},
                    {"table", prints.table},
                    {"top_table", prints.top_table},
                    {"butter_table", prints.butter_table}}},
                  {"settings", settings_json(kept.settings)},
                  {"charts", list_json(kept.charts, chart_json)},
                  {"damages", list_json(kept.damage_places, point_json)},
                  {"removed_mm3", kept.removed_mm3},
                  {"work_frame", frame_json(content.work_frame)},
                  {"placement", placement_json(content.part_placement)},
                  {"problems", list_json(content.plan.problems, problem_json)},
                  {"edits_made", edits_json(content.plan.edits_made, kept.settings.plan.edits)},
                  {"regions", list_json(content.plan.regions, region_json)},
                  {"beads", list_json(content.plan.beads, bead_json)},
                  {"leaned_beads", list_json(content.leaned_beads, bead_json)}};
  return one_line(json);
}

KeptPlan parse_kept_plan(const Json& json, const std::filesystem::path& file) {
  const double version = json.at("version").get<double>();
  if (version > plan_version) throw InputError(ProblemCode::JobTooNew, {file.string(), version});
  try {
    KeptPlan kept = kept_plan_from(json);
    require_consistent(kept);
    kept.json = one_line(json);
    return kept;
  } catch (const DamagedPlan&) {
    throw InputError(ProblemCode::JobMalformed, {file.string(), phrase("its kept plan is damaged")});
  }
}

}  // namespace arcmend
