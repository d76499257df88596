#include "job/export.h"

#include <deque>
#include <fstream>

#include "io/file.h"
#include "io/measured_points.h"
#include "io/readers/stl.h"
#include "io/text.h"
#include "job/kept_plan/kept_plan.h"
#include "job/kept_plan/plan_reuse.h"
#include "job/place_in_cell.h"
#include "job/post_processors.h"
#include "job/post_weld.h"
#include "job/settings/job_file.h"
#include "platform/files.h"
#include "platform/folder_lock.h"
#include "platform/held_signals.h"
#include "platform/paths.h"
#include "platform/system.h"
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

/// A file's signature must be within this many bytes from its start.
constexpr std::size_t signature_bytes = 1024;

/// The text near the start of a file that ArcMend wrote with this name. Empty for names that it never writes.
std::string_view signature_for(const std::string& name) {
  if (name == "toolpath.csv") return "x,y,z,i,j,k,speed_m_min";
  if (name == "finish.ngc") return "(ArcMend finishing program";
  if (name.starts_with("prepare") && name.ends_with(".ngc")) return "(ArcMend preparation program";
  if (name == prepared_name) return "ArcMend, millimetres";
  if (name == "gear.ngc" || name == "gear.dxf") return "ArcMend gear";
  if (name == "probe-points.csv") return "tooth,flank,point,x,y,z,i,j,approach_x";
  if (name == "report.json" || name == "finish.json" || name == "inspection.json" || name == "gear.json")
    return R"("generator": "ArcMend")";
  if (name == "report.html" || name == grinding_map_name) return R"(name="generator" content="ArcMend)";
  if (name == "job.arcmend" || name == "follow-up.arcmend") return "ArcMend job";
  return "";
}

/// The name in the case that ArcMend's tests of a name expect. Windows ignores case, and a controller or a
/// memory stick may change it.
std::string plain_name(const fs::path& file) {
  fs::path name = folded(file.filename().string());
  if (name.extension() == ".ls") name.replace_extension(".LS");
  if (name.extension() == ".jbi") name.replace_extension(".JBI");
  return name.string();
}

bool is_ours(const fs::path& file) {
  std::error_code ignored;
  if (!fs::is_regular_file(file, ignored)) return false;
  const std::string name = plain_name(file);
  std::string start(signature_bytes, '\0');
  std::ifstream stream(file, std::ios::binary);
  // A Yaskawa job lists all its points before any remark, so it is signed at its end.
  if (name.ends_with(".JBI") && fs::file_size(file, ignored) > signature_bytes)
    stream.seekg(-std::ssize(start), std::ios::end);
  stream.read(start.data(), std::ssize(start));
  if (is_weld_program(name, start)) return true;
  const std::string_view signature = signature_for(name);
  // A Fanuc control has only capitals.
  const auto is_same = [](char a, char b) { return a == b || (b >= 'a' && b <= 'z' && a == b - 'a' + 'A'); };
  return !std::ranges::search(start, signature, is_same).empty();
}

/// A program with one of these names is recognised even if its report has been deleted. A name in mixed case,
/// such as Weld2.ngc, was chosen by the user.
bool has_usual_name(std::string name) {
  std::erase_if(name, [](char c) { return c >= '0' && c <= '9'; });
  const bool is_capitals = std::ranges::none_of(name, [](char c) { return c >= 'a' && c <= 'z'; });
  return std::ranges::any_of(std::vector<std::string>{"weld.ngc", "finish.ngc", "prepare.ngc", "prepare-.ngc",
                                                      CsrSettings{}.name + ".csr"},
                             [&](const std::string& usual) {
                               return name == usual || (is_capitals && folded(name) == folded(usual));
                             });
}

bool has_programs(const Repair& repair, IfFailed if_failed) {
  return (repair.passes() || if_failed == IfFailed::ForcePrograms) && !repair.toolpath.operations.empty();
}

/// A job with no plan of its own takes over the folder's plan for the same scan, unless it exports a new
/// whole weld. So a failed plan, or a slip, does not destroy the plan of a weld that has begun.
Job with_plan_in(const fs::path& folder, Job job, const Survey& survey, bool writes_programs) {
  const fs::path file = folder / "job.arcmend";
  const bool is_new_weld = writes_programs && job.run.is_whole_weld();
  if (job.kept || is_new_weld || !is_ours(file)) return job;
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

/// Such a file may be unreadable, so nobody can tell whose it is.
void require_not_in_use(const fs::path& file) {
  if (const std::error_code held = why_held(file); held == std::errc::device_or_resource_busy)
    require_written(held, file);
}

/// The files that may be programs of an earlier export.
std::vector<fs::path> named_as_programs(const fs::path& folder) {
  const std::vector<std::string> listed = earlier_report(folder).value_or(EarlierReport{}).programs;
  std::error_code ignored;
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename().string();
    if (std::ranges::count(listed, plain_name(name), plain_name) > 0 || has_usual_name(name))
      files.push_back(entry.path());
  }
  return files;
}

/// Returns its path as the system understands it. Windows drops a space at its end, for example.
fs::path made_folder(const fs::path& given) {
  fs::path folder = this_system == System::Windows ? absolute_path(given) : given;
  std::error_code error;
  if (folder.has_root_name() && !fs::exists(folder.root_path(), error))
    require_written(std::make_error_code(std::errc::no_such_file_or_directory), folder.root_path());
  fs::create_directories(folder, error);
  require_written(error, folder);
  return folder;
}

/// Files of an earlier run that must not stay beside the new ones.
struct Stale {
  std::vector<std::string> names;
  bool includes_programs = false;
};

/// Every stale file is removed before any new file is put in place, and the job file with its plan is put in
/// place first. So even a killed process cannot leave a mixed set of programs, or programs beside another
/// plan.
std::vector<std::string> write_set(const fs::path& given_folder, const std::vector<OutputFile>& files,
                                   const Stale& stale) {
  const fs::path folder = made_folder(given_folder);
  std::error_code error;
  const FolderLock lock(folder);
  const HeldSignals held;
  std::deque<StagedFile> staged;
  std::vector<std::string> names;
  for (const OutputFile& file : files) {
    const fs::path path = folder / file.name;
    require_not_in_use(path);
    if (fs::exists(path, error) && !is_ours(path))
      throw InputError(ProblemCode::ForeignFile, {path.string()});
    if (path.extension() == ".arcmend") {
      staged.emplace_front(path, file.bytes);
    } else {
      staged.emplace_back(path, file.bytes);
    }
    names.push_back(file.name);
  }
  std::vector<fs::path> to_remove =
      stale.includes_programs ? named_as_programs(folder) : std::vector<fs::path>();
  for (const std::string& name : stale.names) to_remove.push_back(folder / name);
  for (const fs::path& file : to_remove) require_not_in_use(file);
  std::erase_if(to_remove, std::not_fn(is_ours));
  for (const fs::path& file : to_remove) require_written(why_held(file), file);
  for (const fs::path& file : to_remove) {
    if (!fs::remove(file, error)) require_written(error, file);
  }
  flush_folder(folder);
  for (StagedFile& file : staged) file.commit();
  flush_folder(folder);
  return names;
}

}  // namespace

std::optional<EarlierReport> earlier_report(const fs::path& folder) {
  const fs::path file = folder / "report.json";
  return is_ours(file) ? read_report(read_file(file)) : std::nullopt;
}

std::vector<fs::path> earlier_programs(const fs::path& folder) {
  std::vector<fs::path> earlier = named_as_programs(folder);
  std::erase_if(earlier, std::not_fn(is_ours));
  std::ranges::sort(earlier);
  return earlier;
}

std::vector<std::string> export_repair(const Job& job, const Survey& survey, const Repair& repair,
                                       const fs::path& folder, IfFailed if_failed, Wording wording) {
  Stale stale{{"finish.json", "inspection.json", "follow-up.arcmend", std::string(grinding_map_name)}, true};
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
