#include "cli/comparison.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "base/numbers.h"

namespace arcmend {
namespace {

using Json = nlohmann::ordered_json;

std::string verdict_of(const PlanSummary& plan) { return plan.failure ? "fail" : "pass"; }

std::string text_of(const PlanFigure& figure) {
  return figure.value ? fixed(*figure.value, figure.decimals) : "-";
}

Json json_of(const PlanSummary& plan, const std::vector<const Setting*>& different) {
  Json json{{"verdict", verdict_of(plan)}, {"settings", Json::object()}};
  if (plan.failure) json["failure"] = message_of(*plan.failure);
  for (const Setting* setting : different)
    json["settings"][std::string(setting->text.key)] = setting->get(plan.job);
  for (const PlanFigure& figure : plan.figures)
    json[std::string(figure.key)] = figure.value ? Json(rounded(*figure.value, 3)) : Json();
  return json;
}

}  // namespace

std::string comparison_text(const PlanSummary& first, const PlanSummary& second) {
  const auto row = [](const std::string& name, const std::string& a, const std::string& b,
                      std::string_view unit = "") {
    return fmt::format("{:22} {:>10} {:>10}{}{}\n", name, a, b, unit.empty() ? "" : " ", unit);
  };
  std::string text = row("", "First", "Second");
  for (const Setting* setting : differences_between(first.job, second.job))
    text += row("--" + std::string(setting->text.key), setting->get(first.job), setting->get(second.job));
  text += row("Verdict (simulated)", verdict_of(first), verdict_of(second));
  for (std::size_t k = 0; k < first.figures.size(); ++k)
    text += row(first.figures[k].name.form, text_of(first.figures[k]), text_of(second.figures[k]),
                first.figures[k].unit);
  if (first.failure) text += "The first fails: " + message_of(*first.failure) + "\n";
  if (second.failure) text += "The second fails: " + message_of(*second.failure) + "\n";
  return text;
}

std::string comparison_json(const PlanSummary& first, const PlanSummary& second) {
  const std::vector<const Setting*> different = differences_between(first.job, second.job);
  return Json{{"first", json_of(first, different)}, {"second", json_of(second, different)}}.dump(
             2, ' ', false, Json::error_handler_t::replace) +
         "\n";
}

}  // namespace arcmend
