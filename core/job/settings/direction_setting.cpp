#include "job/settings/direction_setting.h"

#include "job/settings/setting_forms.h"

namespace arcmend {
namespace {

using namespace setting_forms;

constexpr NumberForm direction_form{{-1e6, 1e6}, 3};
constexpr NumberForm damage_form{{1, 60'000}, 0};
constexpr double shortest_direction = 0.1;

std::string direction_text(const BuildDirection& asked) {
  return (asked.damage ? std::to_string(number_of(*asked.damage)) + ":" : "") +
         (asked.direction ? point_list({*asked.direction}) : "chart");
}

BuildDirection parse_direction(const Setting::Text& text, std::string_view item) {
  BuildDirection asked;
  if (const std::size_t colon = item.find(':'); colon != std::string_view::npos) {
    asked.damage =
        static_cast<DamageId>(round_to_int(checked_number(text, damage_form, item.substr(0, colon))));
    item = trimmed(item.substr(colon + 1));
  }
  if (!is_word(item, "chart"))
    asked.direction = checked_vector(text, direction_form, shortest_direction, item);
  return asked;
}

}  // namespace

Setting build_direction_setting(SettingGroup group, Setting::Text text) {
  return {group, text, TextForm{"1:chart|2:0,0,1"},
          [](const Job& job) {
            return job.survey.build_directions.empty()
                       ? "auto"
                       : list_text(job.survey.build_directions, "|", direction_text);
          },
          [=](Job& job, std::string_view value) {
            std::vector<BuildDirection> directions;
            for (const std::string_view item : pieces_of(value, '|')) {
              if (!is_word(trimmed(item), "auto")) directions.push_back(parse_direction(text, trimmed(item)));
            }
            job.survey.build_directions = std::move(directions);
          }};
}

}  // namespace arcmend
