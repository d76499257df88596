#include "job/export.h"

#include "io/file.h"
#include "io/measured_points.h"
#include "io/readers/stl.h"
#include "job/export_folder.h"
#include "job/kept_plan/kept_plan.h"
#include "job/kept_plan/plan_reuse.h"
#include "job/place_in_cell.h"
#include "job/post_processors.h"
#include "job/post_weld.h"
#include "job/settings/job_file.h"
#include "post/gcode/lathe_program.h"
#include "post/gcode/mill_program.h"
#include "post/makers/maker_post.h"
#include "post/makers/post_test.h"
#include "post/panasonic/dtps_test.h"
#include "post/panasonic/panasonic_post.h"
#include "prepare/milling/cavity_milling.h"
#include "report/grinding_map.h"
#include "report/operations.h"
#include "report/post_weld_json.h"
#include "report/repair_sheet.h"
#include "report/report_json.h"
#include "report/toolpath_csv.h"

namespace arcmend {
namespace fs = std::filesystem;
namespace {

bool has_programs(const Repair& repair, IfFailed if_failed) {
  return (repair.passes() || if_failed == IfFailed::ForcePrograms) && !repair.toolpath.operations.empty();
}

/// A job with no plan of its own takes over the folder's plan for the same scan, unless it exports a new
/// whole weld. So a failed plan, or a slip, does not destroy the plan of a weld that has begun.
Job with_plan_in(const fs::path& folder, Job job, const Survey& survey, bool writes_programs) {
  const fs::path file = folder / "job.arcmend";
  const bool is_new_weld = writes_programs && job.run.is_whole_weld();
  if (job.kept || is_new_weld || !is_own_file(file)) return job;
  try {
    const std::shared_ptr<const KeptPlan> kept = job_for(file).kept;
    if (!kept || !kept->is_confirmed || kept->fingerprints.part.scan != survey.fingerprints.scan) return job;
    job.kept = kept;
    job.replan = writes_programs;  // These programs were not made from it.
    return job;
  } catch (const InputError&) {
    return job;  // A damaged job file has no plan to save.
  }
}

ProgramSet programs_of(const Job& job, const Repair& repair, const WeldProgram& program) {
  ProgramSet programs;
  for (const auto& post : post_processors_for(job, *repair.cell, repair.machine))
    programs.add(post->write(program));
  return programs;
}

SheetInput sheet_input(const Job& job, const ProgramSet& programs, Wording wording) {
  return {
      job.scan.filename().string(), job.csr.comment, job.placement.part_points, job.costs, programs, wording};
}

/// The programs and the map tell the shop to cut, so they are withheld as the weld's programs are. A weld
/// that has begun must not be cut again.
std::vector<OutputFile> preparation_files(const Job& job, const Survey& survey, const Repair& repair,
                                          bool has_programs, Language language) {
  if (!survey.preparation || !repair.milling) return {};
  std::vector<OutputFile> files{{std::string(prepared_name), binary_stl(*survey.preparation->prepared)}};
  if (!has_programs || job.run.resumes() || survey.preparation->scanned) return files;
  const std::vector<Machining>& setups = repair.milling->setups;
  for (std::size_t k = 0; k < setups.size(); ++k)
    files.push_back({preparation_program_name(k), write_preparation_program(setups, k, job.cnc)});
  files.push_back(
      {std::string(grinding_map_name), write_grinding_map(survey, job.scan.filename().string(), language)});
  return files;
}

/// Whether the job reads that file. An export must then leave it alone.
bool reads(const Job& job, const fs::path& file) {
  std::error_code ignored;
  return std::ranges::any_of(std::array{job.scan, job.nominal, job.cut_scan, job.rescan, job.top_up.scan},
                             [&](const fs::path& own) { return fs::equivalent(own, file, ignored); });
}

/// The report comes first, so that the next export can find every program. The calling program comes after
/// its parts, so that it never exists without them.
std::vector<OutputFile> files_of(const Job& job, const Survey& survey, const Repair& repair,
                                 const fs::path& folder, IfFailed if_failed, Wording wording) {
  const WeldProgram program = weld_program_of(repair.toolpath, job.motion, wording.language);
  const ProgramSet programs =
      has_programs(repair, if_failed) ? programs_of(job, repair, program) : ProgramSet{};
  std::vector<OutputFile> files{{"report.json", write_report(survey, repair, programs)}};
  files.insert(files.end(), programs.parts.begin(), programs.parts.end());
  if (programs.caller) files.push_back(*programs.caller);
  if (programs.gcode) files.push_back(*programs.gcode);
  append(files, preparation_files(job, survey, repair, has_programs(repair, if_failed), wording.language));
  files.push_back({"report.html", write_repair_sheet(survey, repair, sheet_input(job, programs, wording))});
  files.push_back({"toolpath.csv", write_toolpath_csv(program)});
  files.push_back(
      {"job.arcmend", job_text(as_exported(with_plan_in(folder, job, survey, has_programs(repair, if_failed)),
                                           survey, repair, if_failed),
                               folder)});
  return files;
}

}  // namespace

std::vector<std::string> export_repair(const Job& job, const Survey& survey, const Repair& repair,
                                       const fs::path& folder, IfFailed if_failed, Wording wording) {
  StaleFiles stale{{"finish.json", "inspection.json", "follow-up.arcmend", std::string(grinding_map_name)},
                   true};
  if (!reads(job, folder / prepared_name)) {
    stale.names.emplace_back(prepared_name);
  } else if (survey.preparation) {
    throw InputError(ProblemCode::ForeignFile, {(folder / prepared_name).string()});
  }
  return write_set(folder, files_of(job, survey, repair, folder, if_failed, wording), stale);
}

std::string sheet_for_paper(const Job& job, const Survey& survey, const Repair& repair, Wording wording) {
  const ProgramSet programs = has_programs(repair, IfFailed::WithholdPrograms)
                                  ? programs_of(job, repair, weld_program_of(repair.toolpath, job.motion))
                                  : ProgramSet{};
  return write_repair_sheet(survey, repair, sheet_input(job, programs, wording), Markup::RichText);
}

Job as_exported(const Job& job, const Survey& survey, const Repair& repair, IfFailed if_failed) {
  return has_programs(repair, if_failed) ? with_kept_plan(job, survey, repair) : job;
}

std::vector<std::string> export_finishing(const Finishing& finishing, const Job& job,
                                          const fs::path& folder) {
  std::vector<OutputFile> files{{"finish.json", write_finish_json(finishing, job.finish)}};
  if (finishing.passes() && !finishing.cuts.empty())
    files.push_back({"finish.ngc",
                     finishing.turned ? write_lathe_program(finishing, *finishing.turned, job.finish, job.cnc)
                                      : write_mill_program(finishing, job.finish, job.cnc)});
  return write_set(folder, files, {.names = {"finish.ngc"}});
}

std::vector<std::string> export_inspection(const Job& job, const ScannedPart& part, const Repair& repair,
                                           const Inspection& inspection, const fs::path& folder,
                                           Wording wording) {
  ProgramSet programs;
  for (const std::string& name : earlier_report(folder).value_or(EarlierReport{}).programs)
    programs.parts.push_back({name});
  SheetInput input = sheet_input(job, programs, wording);
  input.inspection = &inspection;
  input.inspected = &part.as_first_scanned().survey;
  std::vector<OutputFile> files{{"inspection.json", write_inspection_json(inspection)},
                                {"report.html", write_repair_sheet(part.survey, repair, input)}};
  if (inspection.missing_mm3 > 0)
    files.push_back(
        {"follow-up.arcmend", job_text(follow_up_of(job, inspection, BeadCorrection::Keep), folder)});
  return write_set(folder, files, {.names = {"follow-up.arcmend"}});
}

std::vector<ToothMetrics> measured_teeth(const Job& job, const fs::path& file) {
  if (job.gear.form != GearForm::Spur) throw InputError(ProblemCode::GearNotRound, {});
  return probed_teeth(SpurGear(job.gear), parse_measured_points(read_file(file), file.string()),
                      job.gear_work.probe_ball / 2);
}

std::vector<std::string> export_gear(const Job& job, const std::vector<ToothMetrics>& teeth,
                                     const fs::path& folder) {
  std::vector<OutputFile> files = gear_files(job.gear, job.gear_work);
  files.push_back({"gear.json", write_gear_json(job.gear, teeth)});
  return write_set(folder, files, {.names = {"probe-points.csv"}});
}

std::vector<std::string> export_dtps_test(const Job& job, const fs::path& folder) {
  std::vector<OutputFile> files;
  for (const auto& [name, type] :
       {std::pair("TestAV", PoseType::Vectors), std::pair("TestAU", PoseType::Angles)}) {
    CsrSettings settings = job.csr;
    settings.name = name;
    settings.comment = "Simulate only. Do not weld";
    settings.poses = type;
    settings.work_frame.reset();
    files.push_back(PanasonicPost(settings).write(weld_program_of(dtps_test_toolpath())).parts.at(0));
  }
  return write_set(folder, files, {});
}

std::vector<std::string> export_post_test(const Job& job, const fs::path& folder) {
  const std::shared_ptr<const WeldCell> cell = checked_cell(job);
  const Make make = cell->make().value_or(Make::Panasonic);
  if (make == Make::Panasonic) return export_dtps_test(job, folder);
  CsrSettings common = job.csr;
  common.name = "Test";
  common.comment = "Simulate only. Do not weld";
  common.work_frame.reset();
  MakerSettings settings = job.maker;
  // The test's two currents need not be among the shop's.
  settings.schedules.clear();
  const ProgramSet programs =
      MakerPost(make, *cell->arm(), settings, common).write(post_test_program(*cell->arm()));
  std::vector<OutputFile> files = programs.parts;
  if (programs.caller) files.push_back(*programs.caller);
  return write_set(folder, files, {});
}

}  // namespace arcmend
