#include "job/settings/taught_settings.h"

#include "job/settings/setting_forms.h"

namespace arcmend {
namespace {

using namespace setting_forms;

/// The most taught beads, or edits, in a job. The message in `items_of` states this value.
constexpr std::size_t most_items = 500;

/// Gives an option the key of the flag that holds it, so that messages name both.
Setting::Text under(std::string_view flag, Setting::Text text) {
  text.key = flag;
  return text;
}

template <class Owner>
constexpr std::string_view flag_of = std::same_as<Owner, TaughtBead> ? "teach" : "edit-beads";

template <class Owner, class Value>
Option<Owner> number_option(Setting::Text text, NumberForm form, Value Owner::* member) {
  const auto get = [=](const Owner& owner) {
    const std::optional<double> value = owner.*member;
    return value ? brief(*value) : std::string();
  };
  return {text, {}, get, [=](Owner& owner, std::string_view value) {
            owner.*member =
                trimmed(value).empty()
                    ? Owner{}.*member
                    : static_cast<Value>(checked_number(under(flag_of<Owner>, text), form, value));
          }};
}

template <class Enum, class Value>
Option<TaughtBead> choice_option(Setting::Text text, Value TaughtBead::* member) {
  const auto get = [=](const TaughtBead& bead) {
    const std::optional<Enum> value = bead.*member;
    return std::string(value ? name_of(*value) : "");
  };
  return {text, choices_of<Enum>().words, get, [=](TaughtBead& bead, std::string_view value) {
            bead.*member = value.empty() ? TaughtBead{}.*member
                                         : checked_enum<Enum>(under(flag_of<TaughtBead>, text), value);
          }};
}

/// The options that differ from their defaults, each as ":key=value".
template <class Owner>
std::string options_text(const Owner& owner, const std::vector<Option<Owner>>& options) {
  std::string text;
  for (const Option<Owner>& option : options) {
    if (option.get(owner) != option.get({}))
      text.append(":").append(option.text.key).append("=").append(option.get(owner));
  }
  return text;
}

template <class Owner>
void set_option(Owner& owner, const std::vector<Option<Owner>>& options, const Setting::Text& text,
                std::string_view pair) {
  ChoiceForm keys;
  for (const Option<Owner>& option : options) keys.words.push_back(option.text.key);
  const std::size_t mark = std::min(pair.find('='), pair.size());
  const Option<Owner>& option = options[checked_choice(text, keys, pair.substr(0, mark))];
  if (mark + 1 >= pair.size()) throw malformed(text, pair, phrase("a value after ="));
  option.set(owner, pair.substr(mark + 1));
}

/// Parses a list of items separated by |. The fields of each item are separated by colons.
template <class Parse>
auto items_of(const Setting::Text& text, std::string_view value, Parse parse) {
  std::vector<decltype(parse(text, split(value, ':')))> items;
  for (const std::string_view item : pieces_of(value, '|')) {
    if (item.find(':') == std::string_view::npos || items.size() == most_items)
      throw malformed(text, item, phrase("up to 500 items, each with its kind, a colon and its figures"));
    items.push_back(parse(text, split(item, ':')));
  }
  return items;
}

TaughtBead bead_of(const Setting::Text& text, const std::vector<std::string_view>& fields) {
  TaughtBead bead{checked_enum<TaughtShape>(text, fields[0])};
  bead.points = taught_points(bead.shape, fields[1]);
  for (const std::string_view pair : std::span(fields).subspan(2))
    set_option(bead, taught_options(), text, pair);
  return bead;
}

std::string bead_text(const TaughtBead& bead) {
  return std::string(name_of(bead.shape)) + ":" + point_list(bead.points) +
         options_text(bead, taught_options());
}

BeadEdit edit_of(const Setting::Text& text, const std::vector<std::string_view>& fields) {
  constexpr std::string_view start = "start=";
  const std::vector<double> numbers = checked_numbers(text, {{1, 100'000}, 0}, 2, fields[1]);
  BeadEdit edit{checked_enum<EditKind>(text, fields[0]),
                {round_to_int(numbers[0]), round_to_int(numbers[1])}};
  for (const std::string_view pair : std::span(fields).subspan(2)) {
    if (pair.starts_with(start)) {
      edit.bead.start = checked_vector(text, {{-1e10, 1e10}, 3}, 0, pair.substr(start.size()));
    } else {
      set_option(edit.correction, correction_options(), text, pair);
    }
  }
  return edit;
}

std::string edit_text(const BeadEdit& edit) {
  const auto& [kind, bead, correction] = edit;
  const std::string text = std::string(name_of(kind)) + ":" +
                           number_list({1.0 * bead.layer, 1.0 * bead.number}) +
                           options_text(correction, correction_options());
  const std::optional<Vec3> start = bead.start;
  return text + (start ? ":start=" + point_list({*start}) : "");
}

}  // namespace

const std::vector<Option<TaughtBead>>& taught_options() {
  static const std::vector options{
      number_option({"current", "Current", "A"}, {{10, 1500}, 0}, &TaughtBead::current_a),
      number_option({"speed", "Speed", "m/min"}, {{0.02, 3}, 2}, &TaughtBead::speed_m_min),
      choice_option<WeavePattern>({"weave", "Weave"}, &TaughtBead::weave),
      number_option({"amplitude", "Amplitude", "mm"}, {{0.5, 100}, 1}, &TaughtBead::amplitude),
      number_option({"push", "Push angle", "°"}, {{-30, 30}, 0}, &TaughtBead::push_deg),
      number_option({"work", "Work angle", "°"}, {{-30, 30}, 0}, &TaughtBead::work_deg),
      number_option({"passes", "Passes"}, {{1, 200}, 0}, &TaughtBead::passes),
      number_option({"pitch", "Pitch", "mm"}, {{-200, 200}, 2}, &TaughtBead::pitch),
      number_option({"layers", "Layers"}, {{1, 30}, 0}, &TaughtBead::layers),
      number_option({"widen", "More passes a layer"}, {{0, 5}, 0}, &TaughtBead::widening),
      number_option({"sweep", "Sweep", "°"}, {{-720, 720}, 1}, &TaughtBead::sweep_deg),
      choice_option<TaughtOrder>({"when", "Order to the repair"}, &TaughtBead::order)};
  return options;
}

const std::vector<Option<Correction>>& correction_options() {
  static const std::vector options{
      number_option({"from", "From", "mm"}, {{0, 1e6}, 1}, &Correction::from),
      number_option({"ramp", "Ramp", "mm"}, {{0, 1000}, 1}, &Correction::ramp),
      number_option({"left", "To the left", "mm"}, {{-10, 10}, 2}, &Correction::left),
      number_option({"up", "Up", "mm"}, {{-10, 10}, 2}, &Correction::up),
      number_option({"speed", "Speed", "×"}, {{0.3, 3}, 2}, &Correction::speed),
      number_option({"amplitude", "Amplitude", "×"}, {{0, 3}, 2}, &Correction::amplitude),
      number_option({"frequency", "Frequency", "×"}, {{0.3, 2}, 2}, &Correction::frequency)};
  return options;
}

std::vector<Vec3> taught_points(TaughtShape shape, std::string_view text) {
  constexpr Setting::Text name{"teach", "Taught beads", "mm"};
  const auto count = static_cast<double>(point_count_of(shape));
  std::vector<Vec3> points = checked_points(name, {count, count}, text);
  if (points.empty()) throw malformed(name, text, phrase("X,Y,Z of {0} points, all parted by commas", count));
  return points;
}

Setting taught_beads(SettingGroup group, Setting::Text text) {
  return {group, text, TextForm{"line:0,0,0,60,0,0:passes=4"},
          [](const Job& job) { return list_text(job.plan.taught, "|", bead_text); },
          [=](Job& job, std::string_view value) { job.plan.taught = items_of(text, value, bead_of); }};
}

Setting bead_edits(SettingGroup group, Setting::Text text) {
  return {group, text, TextForm{"reverse:2,1|correct:3,1:from=40:left=1"},
          [](const Job& job) { return list_text(job.plan.edits, "|", edit_text); },
          [=](Job& job, std::string_view value) { job.plan.edits = items_of(text, value, edit_of); }};
}

}  // namespace arcmend
