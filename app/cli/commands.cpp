#include "cli/commands.h"

#include <fmt/core.h>

#include "cli/comparison.h"
#include "cli/progress_line.h"
#include "cli/summaries.h"
#include "gear/gear_shape.h"
#include "io/scan_file.h"
#include "io/text.h"
#include "job/export.h"
#include "job/kept_plan/kept_plan.h"
#include "job/pipeline.h"
#include "job/place_in_cell.h"
#include "job/post_weld.h"
#include "job/prepared_part.h"
#include "job/program_check.h"
#include "job/settings/job_file.h"
#include "job/settings/setting_forms.h"
#include "report/post_weld_json.h"
#include "report/reach_report.h"
#include "report/report_json.h"
#include "sample/sample.h"

namespace arcmend {
namespace {

Job with_flags(Job job, const Request& request) {
  if (!request.shop.empty()) job = with_shop(std::move(job), request.shop);
  if (!request.cell.empty()) job = with_cell(std::move(job), request.cell);
  if (const PublishedBead* published = published_bead(request.preset))
    job = with_published_bead(std::move(job), *published);
  for (const auto& [setting, value] : request.settings) setting->set(job, value);
  const auto is_given = [&](std::string_view key) {
    return std::ranges::any_of(request.settings,
                               [&](const auto& flag) { return flag.first->text.key == key; });
  };
  // A job always has a current, so only the flags show that it is meant to go with the feed.
  if (job.bead.own.feed_m_min && is_given("current") && !is_given("feed-current"))
    job.bead.own.feed_current_a = job.plan.weld.current_a;
  return job;
}

void print_remark(const Problem& problem, const Console& console) {
  console.out << (severity_of(problem) == Severity::Note ? "Note: " : "Warning: ")
              << message_in(console.language, problem) << place_text(problem) << '\n';
}

/// Failures go to standard error, last, where a script looks for the reason.
void print_problems(const std::vector<Problem>& problems, const Console& console) {
  for (const Problem& problem : problems) {
    if (severity_of(problem) != Severity::Failure) print_remark(problem, console);
  }
  for (const Problem& problem : problems) {
    if (severity_of(problem) == Severity::Failure)
      console.error << "Failed: " << message_in(console.language, problem) << place_text(problem) << '\n';
  }
}

/// Plans the weld with no robot, because finishing does not depend on the robot.
Repair weld_of(Job job, const ScannedPart& part, const Console& console) {
  job.cell.robot = no_robot;
  job.csr.poses.reset();
  return plan_job(job, part.survey, ProgressLine(console).progress());
}

/// Where the job leaves the cut to ArcMend, a plan that still fails at its walls gets wider ones. They are
/// written into the job, so that it gives the same cavity again.
std::pair<ScannedPart, Repair> planned_with_enough_cut(Job& job, const Console& console) {
  const PrepareSettings& prepare = job.prepare;
  const bool is_free = prepare.usual.mode == PrepareMode::Needed && !prepare.usual.wall_deg &&
                       prepare.damages.empty() && (!job.kept || job.kept->removed_mm3 == 0);
  while (true) {
    ScannedPart part = open_part(job, ProgressLine(console).progress());
    part.mesh = part.set_aside = {};
    part.uncut.reset();
    job.scan_fingerprint = part.survey.fingerprints.scan;
    Repair repair = plan_job(job, part.survey, ProgressLine(console).progress());
    std::optional<Job> wider = is_free ? with_more_cut(job, part, repair.problems) : std::nullopt;
    if (!wider) return {std::move(part), std::move(repair)};
    job = std::move(*wider);
  }
}

void print_written(const std::vector<std::string>& files, const Request& request, const Console& console) {
  console.out << "Wrote " << joined(files, ", ") << " in " << request.out << '\n';
}

}  // namespace

ExitCode run_finish(const Request& request, const Console& console) {
  const Job job = with_flags(job_for(request.input), request);
  require_possible(job.finish, job.cnc);
  const ScannedPart part = open_part(job, ProgressLine(console).progress());
  const Repair repair = weld_of(job, part, console);
  const auto inspection =
      job.rescan.empty()
          ? nullptr
          : std::make_unique<Inspection>(inspect_job(job, part, repair, ProgressLine(console).progress()));
  const Finishing finishing =
      finish_job(job, part, repair, inspection.get(), ProgressLine(console).progress());
  const std::vector<std::string> files = export_finishing(finishing, job, request.out);
  console.out << finish_summary(finishing);
  print_written(files, request, console);
  print_problems(finishing.problems, console);
  return finishing.passes() ? ExitCode::Done : ExitCode::CheckFailed;
}

ExitCode run_verify(const Request& request, const Console& console) {
  Job job = with_flags(job_for(request.input), request);
  const ScannedPart part = open_part(job, ProgressLine(console).progress());
  job.scan_fingerprint = part.survey.fingerprints.scan;
  const Repair repair = plan_job(job, part.survey, ProgressLine(console).progress());
  const Inspection inspection = inspect_job(job, part, repair, ProgressLine(console).progress());
  const std::vector<std::string> files =
      export_inspection(job, part, repair, inspection, request.out, {console.language, request.sheet_units});
  console.out << inspection_summary(job, inspection);
  print_written(files, request, console);
  print_problems(inspection.problems, console);
  return inspection.passes() ? ExitCode::Done : ExitCode::CheckFailed;
}

ExitCode run_gear(const Request& request, const Console& console) {
  const Job job = with_flags({}, request);
  outline_of(job.gear);
  const std::vector<ToothMetrics> teeth =
      request.measured.empty() ? std::vector<ToothMetrics>() : measured_teeth(job, request.measured);
  const std::vector<std::string> files =
      request.out.empty() ? std::vector<std::string>() : export_gear(job, teeth, request.out);
  console.out << (request.json ? write_gear_json(job.gear, teeth)
                               : gear_summary(job.gear) + teeth_table(teeth));
  if (!request.json && !files.empty()) print_written(files, request, console);
  return ExitCode::Done;
}

ExitCode run_plan(const Request& request, const Console& console) {
  Job job = with_flags(job_for(request.input), request);
  checked_wires(job);
  checked_cell(job);
  const auto [part, repair] = planned_with_enough_cut(job, console);
  const Survey& survey = part.survey;

  const bool replaces = !earlier_programs(request.out).empty();
  const std::vector<std::string> files = export_repair(
      job, survey, repair, request.out, request.force ? IfFailed::ForcePrograms : IfFailed::WithholdPrograms,
      {console.language, request.sheet_units});
  console.out << survey_summary(survey) << repair_summary(survey, repair);
  print_written(files, request, console);
  if (replaces) console.out << "The programs of an earlier run there were removed.\n";
  if (request.force && !repair.passes() && !repair.toolpath.operations.empty())
    print_problems({{ProblemCode::Forced}}, console);
  print_problems(repair.problems, console);
  return repair.passes() ? ExitCode::Done : ExitCode::CheckFailed;
}

ExitCode run_suggest(const Request& request, const Console& console) {
  const Job job = with_flags(job_for(request.input), request);
  const Survey survey = open_part(job, ProgressLine(console).progress()).survey;
  const std::vector<Suggestion> suggestions = suggest_settings(job, survey, ProgressLine(console).progress());
  console.out << (request.json ? suggestions_json(suggestions)
                               : survey_summary(survey) + suggestions_table(suggestions));
  if (!suggestions.empty() || survey.damages.empty()) return ExitCode::Done;
  console.error << "Failed: no setting gives a passing plan. Run plan to see why.\n";
  return ExitCode::CheckFailed;
}

ExitCode run_inspect(const Request& request, const Console& console) {
  const Job job = with_flags(job_for(request.input), request);
  const Survey survey = open_part(job, ProgressLine(console).progress()).survey;
  const std::vector<Problem> problems = part_problems(job, survey);
  console.out << (request.json
                      ? write_survey_json(survey, problems)
                      : survey_summary(survey) + not_wear_summary(survey) + teeth_table(survey.teeth));
  if (request.json) return ExitCode::Done;
  // Nothing was planned, so nothing has failed yet.
  for (const Problem& problem : problems) print_remark(problem, console);
  return ExitCode::Done;
}

ExitCode run_check(const Request& request, const Console& console) {
  const Job job = with_flags(request.scan.empty() ? Job{} : job_for(request.scan), request);
  const std::optional<Survey> survey =
      job.scan.empty() ? std::nullopt
                       : std::optional(open_part(job, ProgressLine(console).progress()).survey);
  const Repair repair =
      check_program(request.input, job, survey ? &*survey : nullptr, ProgressLine(console).progress());
  const ProgramMetrics metrics = repair.program.value_or(ProgramMetrics{});
  console.out << (request.json ? write_check_json(repair, metrics) : check_summary(repair, metrics));
  if (!request.json) print_problems(repair.problems, console);
  return repair.passes() ? ExitCode::Done : ExitCode::CheckFailed;
}

ExitCode run_compare(const Request& request, const Console& console) {
  const auto summary = [&](Job job) {
    const Repair repair = planned_with_enough_cut(job, console).second;
    return summary_of(job, repair);
  };
  const Job other = with_flags(job_for(request.input), request);
  checked_wires(other);
  const PlanSummary first =
      summary(request.against.empty()
                  ? with_flags(job_for(request.input), {.cell = request.cell, .shop = request.shop})
                  : job_for(request.against));
  const PlanSummary second = summary(other);
  console.out << (request.json ? comparison_json(first, second) : comparison_text(first, second));
  return ExitCode::Done;
}

ExitCode run_shop(const Request& request, const Console& console) {
  const Job job = with_flags({}, request);
  checked_wires(job);
  checked_cell(job);
  save_shop(job, request.out);
  console.out << "Wrote " << request.out << '\n';
  return ExitCode::Done;
}

ExitCode run_cell(const Request& request, const Console& console) {
  const Job job = with_flags({}, request);
  checked_cell(job);
  save_cell(job, request.out);
  console.out << "Wrote " << request.out << '\n';
  return ExitCode::Done;
}

ExitCode run_dtps_test(const Request& request, const Console& console) {
  print_written(export_dtps_test(with_flags({}, request), request.out), request, console);
  console.out << "Simulate them in DTPS, and never on a robot. docs/dtps-test.md says what you should see.\n";
  return ExitCode::Done;
}

ExitCode run_reach(const Request& request, const Console& console) {
  Job job = with_flags(job_for(request.input), request);
  const Repair repair = planned_with_enough_cut(job, console).second;
  const Arm* arm = repair.cell->arm();
  if (arm == nullptr || repair.toolpath.operations.empty()) throw InputError(ProblemCode::NothingToMap, {});
  const ReachGauge gauge(repair.toolpath, *repair.cell, *repair.scene, job.placement.greatest_twist_deg);
  const std::vector<ReachTile> tiles = reach_map(repair.toolpath, *arm, gauge);
  console.out << (request.json ? write_reach_json(tiles) : write_reach_text(tiles));
  return ExitCode::Done;
}

ExitCode run_post_test(const Request& request, const Console& console) {
  print_written(export_post_test(with_flags({}, request), request.out), request, console);
  console.out << "Simulate it, and never run it on a robot. docs/other-makes.md says what you should see.\n";
  return ExitCode::Done;
}

ExitCode run_info(const Request& request, const Console& console) {
  const Mesh mesh = read_scan(request.input, ProgressLine(console).progress()).mesh;
  console.out << (request.json ? mesh_json(mesh) : mesh_summary(mesh));
  return ExitCode::Done;
}

ExitCode run_bead(const Request& request, const Console& console) {
  const Job job = with_flags({}, request);
  ChosenBead bead = load_bead(job.bead, job.plan.weld);
  const WeldSetting weld = bead.weld;
  bead.model.calibration.require(weld);
  if (!bead.model.calibration.is_measured(weld))
    bead.problems.push_back({ProblemCode::BeadNotMeasured, {weld.current_a, weld.speed_m_min}});
  console.out << (request.json ? write_bead_json(bead.model, weld, bead.problems)
                               : bead_summary(bead.model, weld));
  if (!request.json) print_problems(bead.problems, console);
  return ExitCode::Done;
}

ExitCode run_procedure(const Request& request, const Console& console) {
  const HeatSettings heat = with_flags({}, request).heat;
  const SteelEstimate estimate = estimate_steel(heat, {heat.thickness.value_or(WeldConditions{}.thickness),
                                                       request.heat_input_kj_mm, heat.hydrogen_ml_100g});
  console.out << (request.json ? write_steel_json(estimate) : steel_summary(estimate));
  return ExitCode::Done;
}

ExitCode run_sample(const Request& request, const Console& console) {
  const std::optional<Sample> sample = named<Sample>(request.input);
  if (!sample) {
    const std::string choices = joined({names(Sample{}).begin(), names(Sample{}).end()}, ", ");
    throw InputError(ProblemCode::SettingMalformed,
                     {phrase("The sample's name"), request.input, phrase("one of {0}", choices)});
  }
  const Mesh mesh = request.unworn ? nominal_of(recipe_for(*sample)) : scan_of(recipe_for(*sample));
  write_mesh(request.out, mesh);
  console.out << "Wrote " << request.out << ", " << mesh.triangles.size() << " triangles\n";
  if (sample == Sample::NarrowCrack) console.out << "Plan it with --prepare needed\n";
  if (sample == Sample::Cladding)
    console.out << "Plan it with --clad 3 --clad-area " << setting_forms::point_list(area_to_clad()) << '\n';
  if (sample == Sample::Gear)
    console.out << "Plan it with --gear --module 20 --teeth 18 --face-width 70 --bore 120\n";
  return ExitCode::Done;
}

}  // namespace arcmend
