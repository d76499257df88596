#include "job/settings/selection_settings.h"

#include "job/settings/setting_forms.h"

namespace arcmend {
namespace {

using namespace setting_forms;

constexpr double most_bodies = 1000;
constexpr double most_points = 10'000;
constexpr NumberForm direction_form{{-1e6, 1e6}, 3};
constexpr double shortest_direction = 0.1;
constexpr NumberForm radius_form{{1, 100}, 3};

template <class Parse>
auto items_of(const Setting::Text& text, std::string_view value, Parse parse) {
  std::vector<decltype(parse(text, value))> items;
  for (const std::string_view item : pieces_of(value, '|')) items.push_back(parse(text, item));
  return items;
}

Crop parse_crop(const Setting::Text& text, std::string_view item) {
  const std::vector<std::string_view> fields = split(item, ':');
  const bool is_lasso = fields.size() == 3;
  Crop crop;
  if (is_lasso || fields.size() == 2) {
    crop.action = static_cast<CropAction>(checked_choice(text, {{"keep", "drop"}}, fields[0]));
    if (is_lasso) crop.along = checked_vector(text, direction_form, shortest_direction, fields[1]);
    crop.points = checked_points(text, is_lasso ? Range{3, most_points} : Range{2, 2}, fields.back());
  }
  if (crop.points.empty())
    throw malformed(
        text, item,
        phrase("a box such as keep:0,0,-5,90,60,5, or a lasso such as drop:0,0,1:0,0,0,30,0,0,0,30,0"));
  return crop;
}

std::string crop_text(const Crop& crop) {
  return (crop.action == CropAction::Keep ? "keep:" : "drop:") +
         (crop.along ? point_list({*crop.along}) + ":" : "") + point_list(crop.points);
}

Mark parse_stroke(const Setting::Text& text, std::string_view item) {
  const std::vector<std::string_view> fields = split(item, ':');
  Mark stroke;
  if (fields.size() == 2)
    stroke = {MarkKind::Brush, checked_number(text, radius_form, fields[0]),
              checked_points(text, {1, most_points}, fields[1])};
  if (stroke.points.empty()) throw malformed(text, item, phrase("strokes such as 5:0,0,0,20,0,0"));
  return stroke;
}

std::string stroke_text(const Mark& stroke) { return brief(stroke.radius) + ":" + point_list(stroke.points); }

}  // namespace

std::vector<Setting> selection_settings() {
  constexpr Setting::Text crop{"crop", "Crop", "mm",
                               "Keep or drop, then two corners of a box, or a direction and the points of a "
                               "lasso. The rest is only an obstacle."};
  constexpr Setting::Text sound{"sound", "Sound metal", "mm",
                                "Strokes on metal that is not worn, each with its radius and its points. The "
                                "reference surface goes through them."};
  return {
      points(SettingGroup::Part,
             {"body", "Body", "mm",
              "X,Y,Z of a point on each body that is the part. Other bodies are only obstacles."},
             {"40,25,0"}, {1, most_bodies}, FIELD(selection.bodies)),
      {SettingGroup::Part, crop, TextForm{"keep:0,0,-5,90,60,5"},
       [](const Job& job) { return list_text(job.selection.crops, "|", crop_text); },
       [=](Job& job, std::string_view value) { job.selection.crops = items_of(crop, value, parse_crop); }},
      {SettingGroup::Part, sound, TextForm{"5:0,0,0,20,0,0"},
       [](const Job& job) { return list_text(job.survey.sound, "|", stroke_text); },
       [=](Job& job, std::string_view value) { job.survey.sound = items_of(sound, value, parse_stroke); }},
  };
}

}  // namespace arcmend
