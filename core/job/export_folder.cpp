#include "job/export_folder.h"

#include <deque>
#include <fstream>
#include <regex>

#include "io/file.h"
#include "job/export.h"
#include "job/post_processors.h"
#include "platform/files.h"
#include "platform/folder_lock.h"
#include "platform/held_signals.h"
#include "report/operations.h"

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

/// Windows ignores case, and a controller or a memory stick may change it. Accents stay, because ArcMend
/// writes none in a name: a file that has one was named by the user.
std::string in_lower_case(std::string name) {
  std::ranges::transform(name, name.begin(),
                         [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; });
  return name;
}

/// A program with a name that ArcMend gives by default is recognised even if its report has been deleted. Any
/// other, such as Weld.ngc or Repair2.csr, was chosen by the user.
bool has_usual_name(const std::string& name) {
  static const std::string usual =
      R"((weld|finish|prepare(-[0-9]{1,2})?)\.ngc|)" + CsrSettings{}.name + R"(([0-9]{3})?\.csr)";
  static const std::regex as_written(usual);
  static const std::regex in_any_case(usual, std::regex::icase);
  const bool is_capitals = std::ranges::none_of(name, [](char c) { return c >= 'a' && c <= 'z'; });
  return std::regex_match(name, is_capitals ? in_any_case : as_written);
}

/// The files that may be programs of an earlier export.
std::vector<fs::path> named_as_programs(const fs::path& folder) {
  const std::vector<std::string> listed = earlier_report(folder).value_or(EarlierReport{}).programs;
  std::error_code ignored;
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename().string();
    if (std::ranges::count(listed, in_lower_case(name), in_lower_case) > 0 || has_usual_name(name))
      files.push_back(entry.path());
  }
  return files;
}

/// Whether there is a file here that an export may replace or remove. Throws InputError if another program
/// has it open: it may then be unreadable, so nobody can tell whose it is.
bool is_replaceable(const fs::path& file) {
  const std::error_code held = why_held(file);
  if (held != std::errc::device_or_resource_busy && !is_own_file(file)) return false;
  require_written(held, file);
  return true;
}

std::vector<fs::path> files_to_remove(const fs::path& folder, const StaleFiles& stale) {
  std::vector<fs::path> files = stale.includes_programs ? named_as_programs(folder) : std::vector<fs::path>();
  for (const std::string& name : stale.names) files.push_back(folder / name);
  std::erase_if(files, std::not_fn(is_replaceable));
  return files;
}

}  // namespace

bool is_own_file(const fs::path& file) {
  std::error_code ignored;
  if (!fs::is_regular_file(file, ignored)) return false;
  const std::string name = in_lower_case(file.filename().string());
  std::string start(signature_bytes, '\0');
  std::ifstream stream(file, std::ios::binary);
  // A Yaskawa job lists all its points before any remark, so it is signed at its end.
  if (name.ends_with(".jbi") && fs::file_size(file, ignored) > signature_bytes)
    stream.seekg(-std::ssize(start), std::ios::end);
  stream.read(start.data(), std::ssize(start));
  if (is_weld_program(name, start)) return true;
  const std::string signature = in_lower_case(std::string(signature_for(name)));
  // A Fanuc control has only capitals.
  return !signature.empty() && in_lower_case(start).find(signature) != std::string::npos;
}

std::optional<EarlierReport> earlier_report(const fs::path& folder) {
  const fs::path file = folder / "report.json";
  return is_own_file(file) ? read_report(read_file(file)) : std::nullopt;
}

std::vector<fs::path> earlier_programs(const fs::path& folder) {
  std::vector<fs::path> earlier = named_as_programs(folder);
  std::erase_if(earlier, std::not_fn(is_own_file));
  std::ranges::sort(earlier);
  return earlier;
}

// Every stale file is removed before any new file is put in place, and the job file with its plan is put in
// place first. So even a killed process cannot leave a mixed set of programs, or programs beside another
// plan.
std::vector<std::string> write_set(const fs::path& wanted_folder, const std::vector<OutputFile>& files,
                                   const StaleFiles& stale) {
  const auto [folder, failure] = make_folder(wanted_folder);
  require_written(failure, folder);
  std::error_code error;
  const FolderLock lock(folder);
  const HeldSignals held;
  std::deque<StagedFile> staged;
  std::vector<std::string> names;
  for (const OutputFile& file : files) {
    const fs::path path = folder / file.name;
    if (!is_replaceable(path) && fs::exists(path, error))
      throw InputError(ProblemCode::ForeignFile, {path.string()});
    if (path.extension() == ".arcmend") {
      staged.emplace_front(path, file.bytes);
    } else {
      staged.emplace_back(path, file.bytes);
    }
    names.push_back(file.name);
  }
  for (const fs::path& file : files_to_remove(folder, stale)) {
    if (!fs::remove(file, error)) require_written(error, file);
  }
  flush_folder(folder);
  for (StagedFile& file : staged) file.commit();
  flush_folder(folder);
  return names;
}

}  // namespace arcmend
