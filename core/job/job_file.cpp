#include "job/job_file.h"

#include <nlohmann/json.hpp>

#include "io/file.h"
#include "io/text.h"
#include "job/setting.h"

namespace arcmend {
namespace fs = std::filesystem;
namespace {

using Json = nlohmann::ordered_json;

constexpr std::string_view format_name = "ArcMend job";
constexpr int format_version = 1;
constexpr int deepest_nesting = 16;

Json file_entry(const fs::path& file, const fs::path& folder) {
  if (file.empty()) return nullptr;
  const fs::path whole = fs::weakly_canonical(fs::absolute(file));
  return {{"relative", whole.lexically_proximate(fs::weakly_canonical(fs::absolute(folder))).string()},
          {"absolute", whole.string()}};
}

fs::path file_of(const Json& entry, const fs::path& folder) {
  if (entry.is_null()) return {};
  const fs::path beside = folder / entry.at("relative").get<std::string>();
  std::error_code ignored;
  return fs::exists(beside, ignored) ? fs::weakly_canonical(beside)
                                     : fs::path(entry.at("absolute").get<std::string>());
}

Job job_of(const Json& json, const fs::path& file) {
  if (json.value("format", "") != format_name)
    throw InputError(ProblemCode::JobMalformed, {file.string(), "it does not say that it is one"});
  const double version = json.at("version").get<double>();
  if (version > format_version) throw InputError(ProblemCode::JobTooNew, {file.string(), version});
  const fs::path folder = fs::absolute(file).parent_path();
  Job job{.scan = file_of(json.at("scan"), folder)};
  for (const auto& item : json.at("settings").items()) {
    const Setting* setting = find_setting(item.key());
    if (setting == nullptr)
      throw InputError(ProblemCode::JobMalformed,
                       {file.string(), "it has an unknown setting, " + item.key()});
    const Json& value = item.value();
    if (std::holds_alternative<FileForm>(setting->form)) {
      setting->set(job, file_of(value, folder).string());
    } else {
      setting->set(job, value.is_string() ? value.get<std::string>() : value.dump());
    }
  }
  return job;
}

}  // namespace

std::string job_text(const Job& job, const fs::path& folder) {
  Json json{{"format", format_name}, {"version", format_version}, {"scan", file_entry(job.scan, folder)}};
  for (const Setting& setting : all_settings()) {
    const std::string value = setting.get(job);
    json["settings"][std::string(setting.text.key)] =
        std::holds_alternative<FileForm>(setting.form) ? file_entry(value, folder) : Json(value);
  }
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Job parse_job(std::string_view bytes, const fs::path& file) {
  const auto refuse_depth = [&](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    if (depth > deepest_nesting)
      throw InputError(ProblemCode::JobMalformed, {file.string(), "it is nested too deeply"});
    return true;
  };
  try {
    return job_of(Json::parse(decode_text(bytes), refuse_depth), file);
  } catch (const Json::parse_error& error) {
    throw InputError(ProblemCode::JobMalformed,
                     {file.string(), "it is cut short or damaged at byte " + std::to_string(error.byte)});
  } catch (const Json::exception&) {
    throw InputError(ProblemCode::JobMalformed,
                     {file.string(), "a part of it is missing or of the wrong kind"});
  }
}

Job job_for(const fs::path& file, Job base) {
  if (is_word(file.extension().string(), ".arcmend")) return parse_job(read_file(file), file);
  base.scan = file;
  return base;
}

}  // namespace arcmend
