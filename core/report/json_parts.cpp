#include "report/json_parts.h"

#include "base/numbers.h"
#include "base/version.h"

namespace arcmend {

/// Invalid UTF-8 is replaced, because messages can contain file names in any encoding.
std::string text_of(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Json json_of(Vec3 point) { return {rounded(point.x, 3), rounded(point.y, 3), rounded(point.z, 3)}; }

Json json_of(const Frame& frame) {
  const Frame& f = frame;
  return {{f.x.x, f.y.x, f.z.x, f.origin.x},
          {f.x.y, f.y.y, f.z.y, f.origin.y},
          {f.x.z, f.y.z, f.z.z, f.origin.z},
          {0, 0, 0, 1}};
}

void add_problems(Json& json, const std::vector<Problem>& problems) {
  json["problems"] = Json::array();
  json["notes"] = Json::array();
  for (const Problem& problem : problems) {
    const ProblemText text = text_of(problem.code);
    Json entry{{"code", text.key}, {"message", message_of(problem)}};
    if (text.severity != Severity::Note)
      entry["severity"] = text.severity == Severity::Warning ? "warning" : "failure";
    if (problem.place) entry["place"] = json_of(*problem.place);
    json[text.severity == Severity::Note ? "notes" : "problems"].push_back(std::move(entry));
  }
}

Json json_of(const std::vector<ToothMetrics>& teeth) {
  const auto figure = [](std::optional<double> value) { return value ? Json(rounded(*value, 4)) : Json(); };
  Json list = Json::array();
  for (const ToothMetrics& tooth : teeth) {
    Json json{{"tooth", list.size() + 1},
              {"thickness_error_mm", figure(tooth.thickness_error)},
              {"pitch_error_mm", figure(tooth.pitch_error)},
              {"tip_loss_mm", figure(tooth.tip_loss)}};
    for (const Flank side : {Flank::Right, Flank::Left}) {
      const std::optional<FlankMetrics> flank = tooth.flanks[static_cast<std::size_t>(side)];
      json[std::string(name_of(side))] =
          flank ? Json{{"least_mm", figure(flank->deviation.low)},
                       {"greatest_mm", figure(flank->deviation.high)},
                       {"mean_mm", figure(flank->mean)},
                       {"profile_mm", figure(flank->deviation.high - flank->deviation.low)}}
                : Json();
    }
    list.push_back(std::move(json));
  }
  return list;
}

Json report_of(const std::vector<Problem>& problems) {
  Json json{
      {"generator", "ArcMend"}, {"version", version()}, {"verdict", none_fails(problems) ? "pass" : "fail"}};
  add_problems(json, problems);
  return json;
}

}  // namespace arcmend
