#include "job/settings/job_file.h"

#include <nlohmann/json.hpp>

#include <fstream>

#include "io/file.h"
#include "io/text.h"
#include "job/kept_plan/kept_plan_json.h"
#include "job/settings/old_defaults.h"
#include "job/settings/setting.h"
#include "job/settings/shape_list.h"
#include "platform/paths.h"

namespace arcmend {
namespace fs = std::filesystem;
namespace {

using Json = nlohmann::ordered_json;

/// Levels of JSON. The limit protects the stack from a damaged file.
constexpr int deepest_nesting = 16;
/// A job that ArcMend wrote may be larger than other files, because its kept plan takes about 110 bytes a
/// point.
constexpr int most_job_megabytes = 500;
constexpr int most_other_megabytes = 100;
/// In such a job, the format's name is within this many bytes from the start.
constexpr std::size_t signature_bytes = 64;

/// A cell file or a shop profile is like a job file, but has no scan and only the settings that several jobs
/// share.
struct Format {
  std::string_view name;
  int version;
  ProblemCode malformed;
  bool (*holds)(const Setting&);
  bool has_scan = false;
};

constexpr Format job_format{"ArcMend job", 4, ProblemCode::JobMalformed, [](const Setting&) { return true; },
                            true};
constexpr Format cell_format{"ArcMend cell", 2, ProblemCode::CellMalformed,
                             [](const Setting& setting) { return belongs_to_cell(setting.group); }};
constexpr Format shop_format{"ArcMend shop", 1, ProblemCode::ShopMalformed, belongs_to_shop};
constexpr int first_version_with_plan = 2;
constexpr int first_version_with_tolerances = 3;
double size_limit_megabytes(const fs::path& file) {
  std::string start(signature_bytes, '\0');
  std::error_code ignored;
  if (fs::is_regular_file(file, ignored))
    std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));
  return start.find(job_format.name) != std::string::npos ? most_job_megabytes : most_other_megabytes;
}

Json file_entry(const fs::path& file, const fs::path& folder) {
  if (file.empty()) return nullptr;
  const fs::path whole = real_path(file);
  return {{"relative", way_from(real_path(folder), whole)}, {"absolute", whole.string()}};
}

fs::path file_of(const Json& entry, const fs::path& folder) {
  if (entry.is_null()) return {};
  const fs::path beside = seen_from(folder, entry.at("relative").get<std::string>());
  std::error_code ignored;
  return fs::exists(beside, ignored) ? real_path(beside) : fs::path(entry.at("absolute").get<std::string>());
}

bool names_file(const Setting& setting, std::string_view value) {
  const auto* form = std::get_if<FileForm>(&setting.form);
  return form != nullptr && (form->kind != FileKind::Robot || !is_robot_word(value));
}

bool lists_shapes(const Setting& setting) {
  const auto* form = std::get_if<TextForm>(&setting.form);
  return form != nullptr && form->lists_shapes;
}

/// The list as text, and beside it the places of its files.
Json shapes_entry(const Setting& setting, const std::string& list, const fs::path& folder) {
  Json files = Json::array();
  std::vector<GivenShape> shapes = parse_shapes(setting.text, list);
  for (GivenShape& shape : shapes) {
    if (shape.kind != GivenShape::Kind::File) continue;
    files.push_back(file_entry(shape.file, folder));
    shape.file = shape.file.filename();
  }
  return files.empty() ? Json(list) : Json{{"shapes", shapes_text(shapes)}, {"files", files}};
}

std::string shapes_of(const Setting& setting, const Json& entry, const fs::path& folder) {
  std::vector<GivenShape> shapes =
      parse_shapes(setting.text, (entry.is_string() ? entry : entry.at("shapes")).get<std::string>());
  std::size_t count = 0;
  for (GivenShape& shape : shapes) {
    if (shape.kind == GivenShape::Kind::File)
      shape.file =
          entry.is_string() ? seen_from(folder, shape.file) : file_of(entry.at("files").at(count++), folder);
  }
  return shapes_text(shapes);
}

/// A setting's entry, as the command line would give it.
std::string value_of(const Setting& setting, const Json& entry, const fs::path& folder) {
  if (lists_shapes(setting)) return shapes_of(setting, entry, folder);
  if (!entry.is_string()) return names_file(setting, "") ? file_of(entry, folder).string() : entry.dump();
  const auto text = entry.get<std::string>();
  return names_file(setting, text) && !text.empty() ? seen_from(folder, text).string() : text;
}

Job defaults_of(const Format& format, double version, OldPlan plan) {
  if (version >= format.version) return {};
  return format.has_scan && version < first_version_with_tolerances ? job_before_version_3(plan)
                                                                    : job_before_version_4();
}

bool names_damages(const Job& job) {
  return !job.plan.left_out.empty() || !job.top_up.skipped.empty() ||
         std::ranges::any_of(job.plan.overrides,
                             [](const PatternOverride& rule) { return rule.damage.has_value(); });
}

Job job_of(const Json& json, const Format& format, const fs::path& file) {
  if (json.value("format", "") != format.name)
    throw InputError(format.malformed, {file.string(), phrase("it does not say that it is one")});
  const double version = json.at("version").get<double>();
  if (version > format.version) throw InputError(ProblemCode::JobTooNew, {file.string(), version});
  const fs::path folder = folder_of(file);
  const bool has_plan = version >= first_version_with_plan && json.contains("plan");
  Job job = defaults_of(format, version, has_plan ? OldPlan::Kept : OldPlan::None);
  if (format.has_scan) job.scan = file_of(json.at("scan"), folder);
  job.scan_fingerprint = json.value("scan_fingerprint", "");
  for (const auto& item : json.at("settings").items()) {
    const Setting* setting = find_setting(item.key());
    if (setting == nullptr || !format.holds(*setting))
      throw InputError(format.malformed,
                       {file.string(), phrase("it has an unknown setting, {0}", item.key())});
    const Json& value = item.value();
    // JSON writers give null for a failed sum or a missing value, so it stands only for "no file".
    if (value.is_null() && !names_file(*setting, ""))
      throw InputError(format.malformed, {file.string(), phrase("its {0} is missing", item.key())});
    setting->set(job, value_of(*setting, value, folder));
  }
  // Its numbers were given to the damages of the raw scan. Cleaning it, or setting design aside, could shift
  // them.
  if (version == 1 && names_damages(job)) job.survey.cleans_up = false;
  if (has_plan) job.kept = std::make_shared<const KeptPlan>(parse_kept_plan(json["plan"], file));
  return job;
}

std::string text_of(const Job& job, const Format& format, const fs::path& folder) {
  Json json{{"format", format.name}, {"version", format.version}};
  if (format.has_scan) json["scan"] = file_entry(job.scan, folder);
  if (format.has_scan && !job.scan_fingerprint.empty()) json["scan_fingerprint"] = job.scan_fingerprint;
  for (const Setting& setting : all_settings()) {
    if (!format.holds(setting)) continue;
    const std::string value = setting.get(job);
    Json& entry = json["settings"][std::string(setting.text.key)];
    entry = names_file(setting, value) ? file_entry(value, folder) : Json(value);
    if (lists_shapes(setting)) entry = shapes_entry(setting, value, folder);
  }
  std::string text = json.dump(2, ' ', false, Json::error_handler_t::replace);
  // The plan goes last and on one line, so that the settings stay easy to read.
  if (format.has_scan && job.kept) text.insert(text.rfind('\n'), ",\n  \"plan\": " + job.kept->json);
  return text + "\n";
}

Job parse(std::string_view bytes, const Format& format, const fs::path& file) {
  const auto refuse_depth = [&](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    if (depth > deepest_nesting)
      throw InputError(format.malformed, {file.string(), phrase("it is nested too deeply")});
    return true;
  };
  try {
    return job_of(Json::parse(decode_text(bytes), refuse_depth), format, file);
  } catch (const Json::parse_error& error) {
    throw InputError(format.malformed,
                     {file.string(), phrase("it is cut short or damaged at byte {0}", error.byte)});
  } catch (const Json::exception&) {
    throw InputError(format.malformed,
                     {file.string(), phrase("a part of it is missing or of the wrong kind")});
  }
}

Job with_settings_of(const fs::path& file, const Format& format, Job job) {
  const Job saved = parse(read_file(file), format, file);
  for (const Setting& setting : all_settings()) {
    if (format.holds(setting)) setting.set(job, setting.get(saved));
  }
  return job;
}

}  // namespace

std::string job_text(const Job& job, const fs::path& folder) { return text_of(job, job_format, folder); }

Job parse_job(std::string_view bytes, const fs::path& file) { return parse(bytes, job_format, file); }

Job job_for(const fs::path& file, Job base) {
  if (is_word(file.extension().string(), ".arcmend"))
    return parse_job(read_file(file, size_limit_megabytes(file)), file);
  base.scan = file;
  base.scan_fingerprint.clear();
  base.kept.reset();
  base.replan = false;
  return base;
}

void save_job(const Job& job, const fs::path& file) { write_file(file, job_text(job, folder_of(file))); }

void save_cell(const Job& job, const fs::path& file) {
  write_file(file, text_of(job, cell_format, folder_of(file)));
}

Job with_cell(Job job, const fs::path& file) { return with_settings_of(file, cell_format, std::move(job)); }

void save_shop(const Job& job, const fs::path& file) {
  write_file(file, text_of(job, shop_format, folder_of(file)));
}

Job with_shop(Job job, const fs::path& file) { return with_settings_of(file, shop_format, std::move(job)); }

}  // namespace arcmend
