#include "job/kept_plan/plan_reuse.h"

#include <utility>

#include "base/invariant.h"
#include "base/numbers.h"
#include "base/version.h"
#include "io/fingerprint.h"
#include "job/kept_plan/kept_plan_json.h"
#include "job/settings/job_changes.h"
#include "prepare/preparation.h"

namespace arcmend {
namespace {

/// In a message, a setting's value is cut at the first comma after this many bytes.
constexpr std::size_t longest_value = 60;

/// What has changed since the export.
struct Change {
  const Setting* setting = nullptr;    ///< Null for the scan, which has no setting.
  std::optional<std::string> earlier;  ///< The setting's value at the export. Unset if a file has changed.

  Phrase label() const { return setting != nullptr ? phrase(setting->text.label) : phrase("Scan"); }
  std::string flag() const { return setting != nullptr ? " (--" + std::string(setting->text.key) + ")" : ""; }
};

bool has_kept_plan(const Job& job) { return job.kept && !job.replan; }

/// Only this wire's rows count, so that a shop can add other wires to its table.
std::string fingerprint_of(const BeadModel& wire) {
  std::string text;
  for (const TableRow& row : wire.calibration.rows()) {
    for (const double value : {row.current_a, row.voltage_v, row.speed_m_min, row.width, row.height})
      text += brief(value, 6) + ";";
  }
  if (wire.melting && wire.melting->is_from_feed)
    text += brief(wire.melting->terms[0], 3) + ";" + brief(wire.melting->terms[1], 3);
  return fingerprint_of_text(text);
}

PlanFingerprints fingerprints_of(const Job& job, const Survey& survey, const Wires& wires) {
  const bool has_table = !job.bead.table.empty() || !job.bead.rows.empty();
  const bool has_top_table = job.plan.top_layers > 0 && (has_table || !job.bead.top_table.empty());
  const bool has_butter_table = job.plan.butter_layers > 0 && (has_table || !job.bead.butter_table.empty());
  return {survey.fingerprints, has_table ? fingerprint_of(wires.base) : "",
          has_top_table ? fingerprint_of(wires[Wire::Top]) : "",
          has_butter_table ? fingerprint_of(wires[Wire::Butter]) : ""};
}

std::optional<Change> change_since_export(const Job& job, const Survey& survey, const Wires& wires) {
  if (!has_kept_plan(job)) return std::nullopt;
  if (const Setting* setting = setting_against_kept_plan(job))
    return Change{setting, setting->get(job.kept->settings)};
  const PlanFingerprints now = fingerprints_of(job, survey, wires);
  const PlanFingerprints& then = job.kept->fingerprints;
  if (now.part.scan != then.part.scan) return Change{};
  if (now.part.nominal != then.part.nominal) return Change{find_setting("nominal")};
  if (now.part.later_scan != then.part.later_scan) return Change{find_setting("top-up")};
  if (now.part.cut_scan != then.part.cut_scan) return Change{find_setting("cut-scan")};
  if (now.table != then.table) return Change{find_setting(job.bead.rows.empty() ? "table" : "table-rows")};
  if (now.top_table != then.top_table) return Change{find_setting("top-table")};
  if (now.butter_table != then.butter_table) return Change{find_setting("butter-table")};
  return std::nullopt;
}

[[noreturn]] void refuse_resume(const Change& change) {
  if (!change.earlier) throw InputError(ProblemCode::ResumeFileChanged, {change.label(), change.flag()});
  // The cut is at a comma, so that it never splits a UTF-8 character.
  const std::size_t end = change.earlier->find(',', longest_value);
  throw InputError(ProblemCode::ResumeSettingChanged,
                   {change.label(), std::string(change.setting->text.key),
                    change.earlier->substr(0, end) + (end == std::string::npos ? "" : "…")});
}

std::optional<Problem> doubt_for(const Job& job, const std::optional<Change>& change) {
  if (change) return Problem{ProblemCode::PlanChanged, {change->label(), change->flag()}};
  if (!has_kept_plan(job) || !job.kept->is_confirmed) return Problem{ProblemCode::PlanUnconfirmed};
  return std::nullopt;
}

}  // namespace

const Setting* setting_against_kept_plan(const Job& job) {
  if (!has_kept_plan(job)) return nullptr;
  std::size_t longest = 0;
  for (const Bead& bead : job.kept->content.plan.beads) longest = std::max(longest, bead.path.points.size());
  Job now = settings_only(job);
  // A weld that has begun keeps its beads at any temperature. Only the waits change.
  if (job.run.resumes()) now.heat = job.kept->settings.heat;
  return setting_that_changes_beads(job.kept->settings, now, longest);
}

ReuseDecision decide_reuse(const Job& job, const Survey& survey, const Wires& wires) {
  const std::optional<Change> change = change_since_export(job, survey, wires);
  if (change && job.run.resumes()) refuse_resume(*change);
  ReuseDecision decision;
  if (const std::optional<Problem> doubt = doubt_for(job, change); doubt && !job.run.is_whole_weld())
    decision.problems.push_back(*doubt);
  if (!has_kept_plan(job) || change) return decision;

  const KeptPlan& kept = *job.kept;
  if (kept.is_confirmed && (!job.run.is_whole_weld() || kept.release != version()))
    decision.problems.push_back({ProblemCode::PlanKept, {kept.release}});
  const Setting* moved = setting_that_moves_part(kept.settings, settings_only(job));
  // A search could put the part anywhere, and the robot would weld where it is not.
  if (moved != nullptr && job.run.resumes() && !job.placement.place && job.placement.touches.empty())
    throw InputError(ProblemCode::ResumeWouldMove, {phrase(moved->text.label), std::string(moved->text.key)});
  if (moved != nullptr && !job.run.is_whole_weld())
    decision.problems.push_back(
        {ProblemCode::PlacementChanged, {phrase(moved->text.label), std::string(moved->text.key)}});
  // A part that is being welded stays where it is. For a new, whole weld in a changed cell, the placement is
  // searched again.
  const bool searches =
      job.run.is_whole_weld() && setting_that_changes_cell(kept.settings, settings_only(job)) != nullptr;
  decision.reuse = moved != nullptr || searches ? Reuse::WorkFrame : Reuse::Placement;
  if (const Setting* orient = find_setting("orient"); orient->get(job) != orient->get(kept.settings))
    decision.reuse = Reuse::Beads;
  return decision;
}

std::optional<Problem> doubt_of_beads(const Job& job, const Survey& survey, const Wires& wires,
                                      Subject subject) {
  std::optional<Problem> doubt = doubt_for(job, change_since_export(job, survey, wires));
  if (doubt) doubt->subject = subject;
  return doubt;
}

Job with_kept_plan(Job job, const Survey& survey, const Repair& repair) {
  ARCMEND_REQUIRE(!repair.plan.beads.empty() && repair.part_placement.twists.size() == survey.faces.size());
  // The plan of a real weld is not replaced by a trial.
  if (job.kept && job.kept->is_confirmed && (job.run.dry || (job.replan && job.run.resumes()))) return job;
  const bool is_reused = has_kept_plan(job) && !change_since_export(job, survey, repair.wires);
  KeptPlan kept{is_reused ? job.kept->release : std::string(version()),
                job.run.is_whole_weld() || (is_reused && job.kept->is_confirmed), settings_only(job),
                fingerprints_of(job, survey, repair.wires)};
  for (const Face& face : survey.faces) kept.charts.push_back(face.chart->definition());
  for (const Damage& damage : survey.damages) kept.damage_places.push_back(survey.place_of(damage));
  kept.content = {repair.plan, {}, repair.toolpath.work_frame, repair.part_placement};
  if (!repair.beads_before_leaning.empty())
    kept.content.leaned_beads = std::exchange(kept.content.plan.beads, repair.beads_before_leaning);
  kept.removed_mm3 = survey.preparation ? survey.preparation->removed_mm3() : 0;
  kept.json = kept_plan_json(kept);
  job.kept = std::make_shared<const KeptPlan>(std::move(kept));
  job.replan = false;
  return job;
}

}  // namespace arcmend
