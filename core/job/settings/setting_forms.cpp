#include "job/settings/setting_forms.h"

namespace arcmend::setting_forms {
namespace {

constexpr NumberForm ordinal{{1, 60'000}, 0};

/// Names a setting for both the window and the command line, as in "Allowance (--allowance)".
Phrase title_of(const Setting::Text& text) {
  return phrase("{0} (--{1})", phrase(text.label), std::string(text.key));
}

/// If a list is separated by semicolons or spaces, a comma can be a decimal mark.
char separator_of(std::string_view list) {
  const auto has = [&](std::string_view mark) { return list.find(mark) != std::string_view::npos; };
  if (has(";")) return ';';
  return has(" ") && !has(", ") ? ' ' : ',';
}

std::vector<std::string_view> items_of(std::string_view list) {
  std::vector<std::string_view> items = pieces_of(list, separator_of(list));
  for (std::string_view& item : items) item = trimmed(item);
  return items;
}

/// Parses "damage2=spiral", "layer3=raster" or "damage2/layer3=medial".
PatternOverride parse_override(const Setting::Text& text, std::string_view item) {
  const auto wrong = [&] {
    return malformed(text, item,
                     phrase("rules such as damage2=spiral, layer3=raster or damage2/layer3=medial"));
  };
  const std::vector<std::string_view> sides = split(item, '=');
  if (sides.size() != 2) throw wrong();
  PatternOverride rule{.pattern = checked_enum<Pattern>(text, trimmed(sides[1]))};
  for (const std::string_view where : split(sides[0], '/')) {
    if (where.starts_with("damage")) {
      rule.damage = static_cast<DamageId>(round_to_int(checked_number(text, ordinal, where.substr(6))));
    } else if (where.starts_with("layer")) {
      rule.layer = round_to_int(checked_number(text, ordinal, where.substr(5)));
    } else {
      throw wrong();
    }
  }
  return rule;
}

std::string override_text(const PatternOverride& rule) {
  std::vector<std::string> where;
  if (rule.damage) where.push_back("damage" + std::to_string(number_of(*rule.damage)));
  if (rule.layer) where.push_back("layer" + std::to_string(*rule.layer));
  return joined(where, "/") + "=" + std::string(name_of(rule.pattern));
}

/// Parses a stroke such as "brush:5:0,0,0,20,0,0".
Mark parse_mark(const Setting::Text& text, std::string_view item) {
  const std::vector<std::string_view> parts = split(item, ':');
  if (parts.size() != 3) throw malformed(text, item, phrase("strokes such as brush:5:0,0,0,20,0,0"));
  const auto kind = checked_enum<MarkKind>(text, parts[0]);
  const bool is_crack = kind == MarkKind::Crack;
  return {kind, checked_number(text, {{is_crack ? 0.1 : 0, 100}, 3}, parts[1]),
          checked_points(text, {is_crack ? 2.0 : 1.0, 100'000}, parts[2])};
}

std::string mark_text(const Mark& mark) {
  return joined({std::string(name_of(mark.kind)), brief(mark.radius), point_list(mark.points)}, ":");
}

}  // namespace

std::vector<std::string_view> pieces_of(std::string_view list, char separator) {
  std::vector<std::string_view> pieces = split(list, separator);
  std::erase_if(pieces, [](std::string_view piece) { return trimmed(piece).empty(); });
  return pieces;
}

InputError malformed(const Setting::Text& text, std::string_view value, const Phrase& wanted) {
  return {ProblemCode::SettingMalformed, {title_of(text), std::string(value), wanted}};
}

double checked_number(const Setting::Text& text, const NumberForm& form, std::string_view value) {
  const std::optional<double> number = parse_number(trimmed(value));
  if (!number) throw malformed(text, value, phrase("a number"));
  if (!form.range.holds(*number)) {
    const std::string high = std::string(trimmed(brief(form.range.high) + " " + std::string(text.unit)));
    throw InputError(ProblemCode::SettingOutOfRange,
                     {title_of(text), std::string(value), form.range.low, high});
  }
  return rounded(*number, form.decimals);
}

std::size_t checked_choice(const Setting::Text& text, const ChoiceForm& form, std::string_view value) {
  const auto word = std::ranges::find(form.words, folded(trimmed(value)));
  if (word == form.words.end())
    throw malformed(text, value, phrase("one of {0}", joined({form.words.begin(), form.words.end()}, ", ")));
  return static_cast<std::size_t>(word - form.words.begin());
}

std::vector<double> checked_numbers(const Setting::Text& text, const NumberForm& form, std::size_t count,
                                    std::string_view value) {
  const std::vector<std::string_view> items = items_of(trimmed(value));
  if (count > 0 && items.size() != count) {
    throw malformed(text, value,
                    phrase("{0} numbers parted by commas (or by semicolons, with decimal commas)", count));
  }
  std::vector<double> numbers;
  numbers.reserve(items.size());
  for (const std::string_view item : items) numbers.push_back(checked_number(text, form, item));
  return numbers;
}

std::string number_list(const std::vector<double>& numbers) {
  return list_text(numbers, ",", [](double number) { return brief(number); });
}

std::vector<Vec3> checked_points(const Setting::Text& text, Range count, std::string_view value) {
  const std::vector<double> numbers = checked_numbers(text, {{-1e10, 1e10}, 3}, 0, value);
  std::vector<Vec3> points;
  for (std::size_t k = 0; k + 2 < numbers.size(); k += 3)
    points.push_back({numbers[k], numbers[k + 1], numbers[k + 2]});
  if (numbers.size() % 3 != 0 || (!points.empty() && !count.holds(static_cast<double>(points.size())))) {
    throw malformed(text, value,
                    count.high > count.low
                        ? phrase("X,Y,Z of {0} or more points, all parted by commas", count.low)
                        : phrase("X,Y,Z of {0} points, all parted by commas", count.low));
  }
  return points;
}

Vec3 checked_vector(const Setting::Text& text, const NumberForm& form, double least_length,
                    std::string_view value) {
  const std::vector<double> numbers = checked_numbers(text, form, 3, value);
  const Vec3 vector{numbers[0], numbers[1], numbers[2]};
  if (norm(vector) < least_length)
    throw malformed(text, value, phrase("X,Y,Z of a length of at least {0}", least_length));
  return vector;
}

std::string point_list(const std::vector<Vec3>& points) {
  std::vector<double> numbers;
  for (const Vec3 point : points) numbers.insert(numbers.end(), {point.x, point.y, point.z});
  return number_list(numbers);
}

Setting speed_range(SettingGroup group, Setting::Text text) {
  return {group, text, TextForm{"0.3,0.6"},
          [](const Job& job) {
            const std::optional<Range> range = job.plan.speed_range_m_min;
            return range ? number_list({range->low, range->high}) : "";
          },
          [=](Job& job, std::string_view value) {
            if (trimmed(value).empty()) {
              job.plan.speed_range_m_min.reset();
              return;
            }
            const std::vector<double> ends = checked_numbers(text, {{0.02, 3}, 2}, 2, value);
            if (ends[0] > ends[1]) throw malformed(text, value, phrase("the lower speed first"));
            job.plan.speed_range_m_min = {ends[0], ends[1]};
          }};
}

std::vector<Block> checked_blocks(const Setting::Text& text, const NumberForm& form, std::size_t most,
                                  std::string_view value) {
  const std::vector<double> n = checked_numbers(text, form, 0, value);
  std::vector<Block> blocks;
  for (std::size_t k = 0; k + 5 < n.size(); k += 6)
    blocks.push_back(Block::between({n[k], n[k + 1], n[k + 2]}, {n[k + 3], n[k + 4], n[k + 5]}));
  if (n.size() % 6 == 0 && blocks.size() <= most) return blocks;
  throw malformed(text, value,
                  most > 1 ? phrase("X,Y,Z of two opposite corners of each box, all parted by commas")
                           : phrase("X,Y,Z of two opposite corners, all parted by commas"));
}

Setting marks(SettingGroup group, Setting::Text text) {
  return {group, text, TextForm{"brush:5:0,0,0,20,0,0|erase:3:10,0,0"},
          [](const Job& job) { return list_text(job.survey.marks, "|", mark_text); },
          [=](Job& job, std::string_view value) {
            std::vector<Mark> marks;
            for (const std::string_view item : pieces_of(value, '|')) marks.push_back(parse_mark(text, item));
            job.survey.marks = std::move(marks);
          }};
}

std::vector<DamageId> checked_damages(const Setting::Text& text, std::string_view value) {
  std::vector<DamageId> damages;
  for (const double number : checked_numbers(text, ordinal, 0, value))
    damages.push_back(static_cast<DamageId>(round_to_int(number)));
  return damages;
}

std::string damage_numbers(const std::vector<DamageId>& damages) {
  std::vector<double> numbers(damages.size());
  std::ranges::transform(damages, numbers.begin(), number_of);
  return number_list(numbers);
}

Setting pattern_overrides(SettingGroup group, Setting::Text text) {
  return {group, text, TextForm{"damage2=spiral,layer3=raster"},
          [](const Job& job) { return list_text(job.plan.overrides, ",", override_text); },
          [=](Job& job, std::string_view value) {
            std::vector<PatternOverride> rules;
            for (const std::string_view item : items_of(trimmed(value)))
              rules.push_back(parse_override(text, item));
            job.plan.overrides = std::move(rules);
          }};
}

Setting score_weights(SettingGroup group, Setting::Text text) {
  return {group, text, TextForm{"0.97,0.4,0.2,0.1"},
          [](const Job& job) {
            const ScoreWeights& w = job.plan.weights;
            return number_list({w.covered, w.passes, w.outside, w.overlap});
          },
          [=](Job& job, std::string_view value) {
            const std::vector<double> w = checked_numbers(text, {{0, 100}, 3}, 4, value);
            job.plan.weights = {w[0], w[1], w[2], w[3]};
          }};
}

}  // namespace arcmend::setting_forms
