#include "job/export.h"

#include <deque>
#include <fstream>

#include "io/file.h"
#include "job/job_file.h"
#include "post/gcode.h"
#include "post/report_json.h"
#include "post/toolpath_csv.h"

namespace arcmend {
namespace fs = std::filesystem;
namespace {

/// What a file of ours with this name says near its start; empty for names that we never write.
std::string_view signature_for(const std::string& name) {
  if (is_csr_name(name)) return "Creator, ArcMend";
  if (name == "weld.ngc") return "(ArcMend weld program";
  if (name == "toolpath.csv") return "x,y,z,i,j,k,speed_m_min";
  if (name == "report.json") return R"("generator": "ArcMend")";
  if (name == "job.arcmend") return "ArcMend job";
  return "";
}

bool is_ours(const fs::path& file) {
  const std::string_view signature = signature_for(file.filename().string());
  std::error_code ignored;
  if (signature.empty() || !fs::is_regular_file(file, ignored)) return false;
  std::string start(512, '\0');
  std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));
  return start.find(signature) != std::string::npos;
}

std::tm local_time_now() {
  const std::time_t now = std::time(nullptr);
  std::tm time{};
  localtime_r(&now, &time);
  return time;
}

/// The calling program comes last of the programs, so that it never exists without its parts.
std::vector<OutputFile> files_of(const Job& job, const Survey& survey, const Repair& repair,
                                 const fs::path& folder, IfFailed if_failed) {
  const bool forced = !repair.passes() && if_failed == IfFailed::ForcePrograms;
  CsrPrograms programs;
  if (repair.passes() || forced) programs = write_csr(repair.toolpath, job.motion, job.csr, local_time_now());
  std::vector<OutputFile> files = programs.parts;
  if (programs.caller) files.push_back(*programs.caller);
  if (!programs.parts.empty()) files.push_back({"weld.ngc", write_gcode(repair.toolpath, job.motion)});
  files.push_back({"toolpath.csv", write_toolpath_csv(repair.toolpath)});
  files.push_back({"report.json", write_report(survey, repair, job.plan, programs)});
  files.push_back({"job.arcmend", job_text(job, folder)});
  return files;
}

void check(const std::error_code& error, const fs::path& path) {
  if (error) throw InputError(ProblemCode::CannotWrite, {path.string(), error.message()});
}

}  // namespace

std::vector<fs::path> earlier_programs(const fs::path& folder) {
  std::error_code ignored;
  std::vector<fs::path> earlier;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    const fs::path extension = entry.path().extension();
    if ((extension == ".csr" || extension == ".ngc") && is_ours(entry.path()))
      earlier.push_back(entry.path());
  }
  std::ranges::sort(earlier);
  return earlier;
}

std::vector<std::string> export_repair(const Job& job, const Survey& survey, const Repair& repair,
                                       const fs::path& folder, IfFailed if_failed) {
  std::error_code error;
  fs::create_directories(folder, error);
  check(error, folder);
  std::deque<StagedFile> staged;
  std::vector<std::string> names;
  for (const OutputFile& file : files_of(job, survey, repair, folder, if_failed)) {
    const fs::path path = folder / file.name;
    if (fs::exists(path, error) && !is_ours(path))
      throw InputError(ProblemCode::ForeignFile, {path.string()});
    staged.emplace_back(path, file.bytes);
    names.push_back(file.name);
  }
  // Every earlier program goes before any new one comes, so that no interruption can leave a mixed set.
  for (const fs::path& file : earlier_programs(folder)) {
    fs::remove(file, error);
    check(error, file);
  }
  for (StagedFile& file : staged) file.commit();
  return names;
}

}  // namespace arcmend
