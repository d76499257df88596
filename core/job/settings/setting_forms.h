#pragma once

#include <algorithm>

#include "base/numbers.h"
#include "io/text.h"
#include "job/settings/setting.h"

// Makes an accessor for one value of a job. It is a macro because a pointer to member cannot reach a nested
// member.
#define FIELD(path) ([](auto& job) -> auto& { return job.path; })

// Functions that make a Setting, one for each form of value. `member` takes a Job, const or not, and returns
// a reference to the value in it. Each `checked_*` function parses text, and throws InputError, naming the
// setting, if the value is not allowed.
namespace arcmend::setting_forms {

/// The error for a value in the wrong form. `wanted` completes the sentence "Give ...".
InputError malformed(const Setting::Text& text, std::string_view value, const Phrase& wanted);

/// A number within the form's range, rounded to the form's decimals.
double checked_number(const Setting::Text& text, const NumberForm& form, std::string_view value);

/// The index of `value` among the form's words. Case and accents are ignored.
std::size_t checked_choice(const Setting::Text& text, const ChoiceForm& form, std::string_view value);

/// `count` numbers, or any number of them if `count` is 0. They are separated by commas, or by semicolons or
/// spaces if they have decimal commas.
std::vector<double> checked_numbers(const Setting::Text& text, const NumberForm& form, std::size_t count,
                                    std::string_view value);

/// The numbers separated by commas, with up to three decimals.
std::string number_list(const std::vector<double>& numbers);

/// Splits at each separator, and drops blank pieces.
std::vector<std::string_view> pieces_of(std::string_view list, char separator);

/// Joins `text_of(item)` for each item.
template <class Item, class TextOf>
std::string list_text(const std::vector<Item>& items, std::string_view separator, TextOf text_of) {
  std::vector<std::string> texts(items.size());
  std::ranges::transform(items, texts.begin(), text_of);
  return joined(texts, separator);
}

/// A choice among all the words of an enum.
template <class Enum>
ChoiceForm choices_of() {
  const Names words = names(Enum{});
  return {{words.begin(), words.end()}};
}

/// The enum value that `value` names.
template <class Enum>
Enum checked_enum(const Setting::Text& text, std::string_view value) {
  return static_cast<Enum>(checked_choice(text, choices_of<Enum>(), value));
}

template <class Member>
using ValueOf = std::remove_cvref_t<std::invoke_result_t<Member, Job&>>;

/// A setting for a number in a range.
template <class Member>
Setting number(SettingGroup group, Setting::Text text, NumberForm form, Member member) {
  return {group, text, form, [=](const Job& job) { return brief(member(job), form.decimals); },
          [=](Job& job, std::string_view value) {
            member(job) = static_cast<ValueOf<Member>>(checked_number(text, form, value));
          }};
}

/// A setting for a number that the form's `unset_word` leaves unset.
template <class Member>
Setting optional_number(SettingGroup group, Setting::Text text, NumberForm form, Member member) {
  return {group, text, form,
          [=](const Job& job) {
            const std::optional<double>& value = member(job);
            return value ? brief(*value, form.decimals) : std::string(form.unset_word);
          },
          [=](Job& job, std::string_view value) {
            member(job) = is_word(trimmed(value), form.unset_word)
                              ? std::nullopt
                              : std::optional(checked_number(text, form, value));
          }};
}

/// A setting for an enum.
template <class Member>
Setting choice(SettingGroup group, Setting::Text text, Member member) {
  return {
      group, text, choices_of<ValueOf<Member>>(),
      [=](const Job& job) { return std::string(name_of(member(job))); },
      [=](Job& job, std::string_view value) { member(job) = checked_enum<ValueOf<Member>>(text, value); }};
}

/// A setting for an optional enum: "auto" leaves it unset, and `words` name the allowed values.
template <class Member>
Setting optional_choice(SettingGroup group, Setting::Text text, Names words, Member member) {
  ChoiceForm form{{"auto"}};
  form.words.insert(form.words.end(), words.begin(), words.end());
  return {group, text, form,
          [=](const Job& job) {
            const auto value = member(job);
            return std::string(value ? name_of(*value) : "auto");
          },
          [=](Job& job, std::string_view value) {
            member(job) =
                named<typename ValueOf<Member>::value_type>(form.words[checked_choice(text, form, value)]);
          }};
}

/// Points from a list of X, Y and Z for each. There must be `count.low` to `count.high` points, or none.
std::vector<Vec3> checked_points(const Setting::Text& text, Range count, std::string_view value);

/// X, Y and Z of each point, all separated by commas.
std::string point_list(const std::vector<Vec3>& points);

/// A setting for a list of points.
template <class Member>
Setting points(SettingGroup group, Setting::Text text, TextForm form, Range count, Member member) {
  return {group, text, form, [=](const Job& job) { return point_list(member(job)); },
          [=](Job& job, std::string_view value) { member(job) = checked_points(text, count, value); }};
}

/// At most `most` boxes, from X, Y and Z of two opposite corners of each.
std::vector<Block> checked_blocks(const Setting::Text& text, const NumberForm& form, std::size_t most,
                                  std::string_view value);

/// A setting for a list of boxes.
template <class Member>
Setting blocks(SettingGroup group, Setting::Text text, TextForm form, const NumberForm& coordinate,
               std::size_t most, Member member) {
  return {
      group, text, form,
      [=](const Job& job) {
        std::vector<Vec3> corners;
        for (const Block& block : member(job)) corners.insert(corners.end(), {block.low, block.high});
        return point_list(corners);
      },
      [=](Job& job, std::string_view value) { member(job) = checked_blocks(text, coordinate, most, value); }};
}

/// A vector from X,Y,Z. It must be at least `least_length` long.
Vec3 checked_vector(const Setting::Text& text, const NumberForm& form, double least_length,
                    std::string_view value);

/// A setting for one vector.
template <class Member>
Setting vector(SettingGroup group, Setting::Text text, NumberForm form, double least_length, Member member) {
  return {group, text, TextForm{"X,Y,Z"}, [=](const Job& job) { return point_list({member(job)}); },
          [=](Job& job, std::string_view value) {
            member(job) = checked_vector(text, form, least_length, value);
          }};
}

/// A setting for a bool, written as "true" or "false".
template <class Member>
Setting on_off(SettingGroup group, Setting::Text text, Member member) {
  return {group, text, SwitchForm{},
          [=](const Job& job) { return std::string(member(job) ? "true" : "false"); },
          [=](Job& job, std::string_view value) {
            member(job) = checked_choice(text, {{"false", "true"}}, value) == 1;
          }};
}

inline std::string as_text(const std::string& text) { return text; }
inline std::string as_text(const std::filesystem::path& file) { return file.string(); }

/// A setting for free text or a file name, which is not checked.
template <class Form, class Member>
Setting words(SettingGroup group, Setting::Text text, Form form, Member member) {
  return {group, text, form, [=](const Job& job) { return as_text(member(job)); },
          [=](Job& job, std::string_view value) { member(job) = value; }};
}

/// Damages from a list of their numbers.
std::vector<DamageId> checked_damages(const Setting::Text& text, std::string_view value);

/// The damages' numbers, separated by commas.
std::string damage_numbers(const std::vector<DamageId>& damages);

/// A setting for a list of damages.
template <class Member>
Setting damage_list(SettingGroup group, Setting::Text text, Member member) {
  return {group, text, TextForm{"2,3"}, [=](const Job& job) { return damage_numbers(member(job)); },
          [=](Job& job, std::string_view value) { member(job) = checked_damages(text, value); }};
}

// Settings whose values have their own syntax.
Setting speed_range(SettingGroup group, Setting::Text text);
Setting marks(SettingGroup group, Setting::Text text);

Setting pattern_overrides(SettingGroup group, Setting::Text text);
Setting score_weights(SettingGroup group, Setting::Text text);

}  // namespace arcmend::setting_forms
