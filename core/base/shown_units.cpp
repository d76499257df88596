#include "base/shown_units.h"

#include <algorithm>
#include <array>

#include "base/numbers.h"

namespace arcmend {
namespace {

constexpr double inches_in_mm = 1 / 25.4;
constexpr double cubic_feet_in_litre = 1 / 28.316846592;

/// A symbol comes before any that it starts with.
constexpr std::array us_units{ShownUnit{"mm/min", "in/min", inches_in_mm, 0, 1},
                              ShownUnit{"mm/s²", "in/s²", inches_in_mm, 0, 1},
                              ShownUnit{"mm²", "in²", inches_in_mm* inches_in_mm, 0, 3},
                              ShownUnit{"mm", "in", inches_in_mm, 0, 3},
                              ShownUnit{"m/min", "in/min", 1000 * inches_in_mm, 0, 1},
                              ShownUnit{"m", "ft", 1000 * inches_in_mm / 12, 0, 1},
                              ShownUnit{"cm²", "in²", 100 * inches_in_mm* inches_in_mm, 0, 2},
                              ShownUnit{"cm³", "in³", 1000 * inches_in_mm* inches_in_mm* inches_in_mm, 0, 3},
                              ShownUnit{"°C", "°F", 1.8, 32, 0},
                              ShownUnit{"kJ/mm", "kJ/in", 25.4, 0, 1},
                              ShownUnit{"kg", "lb", 1 / 0.45359237, 0, 2},
                              ShownUnit{"l/min", "ft³/h", 60 * cubic_feet_in_litre, 0, 0},
                              ShownUnit{"l", "ft³", cubic_feet_in_litre, 0, 1},
                              ShownUnit{"/kg", "/lb", 0.45359237, 0, 2},
                              ShownUnit{"/m³", "/ft³", 0.028316846592, 0, 3}};

/// Other ways to type a symbol.
constexpr std::array<std::pair<std::string_view, std::string_view>, 11> spellings{{{"\"", "in"},
                                                                                   {"inch", "in"},
                                                                                   {"pulg", "in"},
                                                                                   {"pol", "in"},
                                                                                   {"ipm", "in/min"},
                                                                                   {"cfh", "ft³/h"},
                                                                                   {"F", "°F"},
                                                                                   {"f", "°F"},
                                                                                   {"C", "°C"},
                                                                                   {"c", "°C"},
                                                                                   {"lbs", "lb"}}};

/// Figures that these join share the unit after the last one. A translation has its own words between two
/// numbers.
constexpr std::array<std::string_view, 5> joiners{" to ", " and ", " of ", " by ", " × "};
constexpr std::array<std::string_view, 3> translated_joiners{" a ", " y ", " e "};

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool continues_word(std::string_view rest) {
  return !rest.empty() &&
         ((rest[0] >= 'a' && rest[0] <= 'z') || rest[0] == '/' || static_cast<unsigned char>(rest[0]) > 127);
}

/// A placeholder or a number in a form.
struct Token {
  std::size_t start = 0;
  std::size_t end = 0;
  std::optional<std::size_t> word;
  const ShownUnit* unit = nullptr;
  bool has_symbol = false;  ///< The unit follows it, after a space.
};

std::optional<Token> token_at(std::string_view form, std::size_t k) {
  const std::string_view rest = form.substr(k);
  if (rest.size() > 2 && rest[0] == '{' && is_digit(rest[1]) && rest[2] == '}')
    return Token{k, k + 3, rest[1] - '0'};
  if (rest.size() > 1 && rest[0] == '%' && is_digit(rest[1]) && rest[1] != '0')
    return Token{k, k + 2, rest[1] - '1'};
  if (!is_digit(rest[0])) return std::nullopt;
  std::size_t end = k;
  const auto is_point = [&](std::size_t n) {
    return (form[n] == '.' || form[n] == ',') && n + 1 < form.size() && is_digit(form[n + 1]);
  };
  while (end < form.size() && (is_digit(form[end]) || is_point(end))) ++end;
  return Token{k, end};
}

const ShownUnit* unit_at(std::string_view rest) {
  if (!rest.starts_with(' ')) return nullptr;
  rest.remove_prefix(1);
  const auto* unit = std::ranges::find_if(us_units, [&](const ShownUnit& own) {
    return rest.starts_with(own.metric) && !continues_word(rest.substr(own.metric.size()));
  });
  return unit == us_units.end() ? nullptr : unit;
}

bool is_coordinate(std::string_view form, const Token& token) {
  const std::string_view before = form.substr(0, token.start);
  return before.ends_with(", Z ") && before.find(", Y ") != std::string_view::npos;
}

std::vector<Token> tokens_of(std::string_view form) {
  std::vector<Token> tokens;
  for (std::size_t k = 0; k < form.size();) {
    const std::optional<Token> token = token_at(form, k);
    if (token) tokens.push_back(*token);
    k = token ? token->end : k + 1;
  }
  for (std::size_t k = tokens.size(); k-- > 0;) {
    Token& token = tokens[k];
    token.unit = is_coordinate(form, token) ? nullptr : unit_at(form.substr(token.end));
    token.has_symbol = token.unit != nullptr;
    if (token.has_symbol || k + 1 == tokens.size()) continue;
    const std::string_view between = form.substr(token.end, tokens[k + 1].start - token.end);
    if (std::ranges::count(joiners, between) > 0 ||
        (!token.word && std::ranges::count(translated_joiners, between) > 0))
      token.unit = tokens[k + 1].unit;
  }
  return tokens;
}

/// Nothing if the text is no number.
std::optional<std::string> converted(const Word& word, const ShownUnit& unit) {
  const std::string_view text = word.text;
  const std::optional<double> value = word.value ? word.value : parse_number(text);
  if (!value) return std::nullopt;
  const std::size_t point = text.find_first_of(".,");
  return unit.figure(*value, point == std::string_view::npos ? 0 : static_cast<int>(text.size() - point - 1));
}

/// A length that a text itself names is a round figure, and stays one.
std::optional<std::string> roughly_converted(std::string_view text, const ShownUnit& unit) {
  const std::optional<double> value = parse_number(text);
  if (!value || unit.metric != "mm") return converted(std::string(text), unit);
  return brief(unit.shown(*value), *value >= 25 ? 1 : 2);
}

/// Converts the words that have a unit, and returns for each word whether it was.
std::vector<bool> convert(std::vector<Word>& words, std::string_view english) {
  std::vector<bool> is_converted(words.size());
  for (const Token& token : tokens_of(english)) {
    const std::size_t k = token.word.value_or(words.size());
    if (token.unit == nullptr || k >= words.size() || is_converted[k]) continue;
    const std::optional<std::string> text = converted(words[k], *token.unit);
    is_converted[k] = text.has_value();
    words[k].text = text.value_or(words[k].text);
  }
  return is_converted;
}

/// A form that serves several quantities has their unit as a word, after a figure.
std::string with_symbols(std::string form, const std::vector<Word>& words) {
  for (std::size_t k = 0; k < words.size(); ++k) {
    const std::string mark = "} {" + std::to_string(k) + "}";
    const std::size_t at = form.find(mark);
    if (at != std::string::npos && shown_unit(words[k].text, UnitSystem::Us).converts())
      form.replace(at, mark.size(), "} " + words[k].text);
  }
  return form;
}

/// A decimal, a fraction, or a whole number and a fraction.
std::optional<double> number_or_fraction(std::string_view text) {
  const std::size_t stroke = text.find('/');
  if (stroke == std::string_view::npos) return parse_number(text);
  const std::size_t space =
      stroke > 1 ? text.substr(1, stroke - 1).find_last_of(" -") : std::string_view::npos;
  const std::size_t first = space == std::string_view::npos ? 0 : space + 2;
  const std::optional<double> whole = first == 0 ? 0 : parse_number(text.substr(0, first - 1));
  const std::optional<double> above = parse_number(text.substr(first, stroke - first));
  const std::optional<double> below = parse_number(text.substr(stroke + 1));
  if (!whole || !above || !below || *below <= 0 || (first > 0 && (text[0] == '-' || *above < 0)))
    return std::nullopt;
  return *whole + *above / *below;
}

std::string_view without_spaces(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  return text;
}

}  // namespace

Word::Word(double number, int decimals) : text(fixed(number, decimals)), value(number) {}

std::string ShownUnit::figure(double value, int metric_decimals) const {
  if (!converts()) return fixed(value, metric_decimals);
  // A thousandth of an inch is 0.025 mm.
  const int finer =
      metric == "mm" ? std::clamp(metric_decimals - 2, 0, 1) - (std::abs(value) >= 100 ? 1 : 0) : 0;
  return fixed(shown(value), decimals + finer);
}

std::string ShownUnit::amount(double value, int metric_decimals) const {
  return figure(value, metric_decimals) + " " + std::string(symbol);
}

std::string ShownUnit::exact_figure(double value, int metric_decimals) const {
  constexpr int most_decimals = 8;
  if (!converts()) return brief(value, metric_decimals);
  int count = 0;
  while (count < most_decimals &&
         rounded(in_metric(rounded(shown(value), count)), metric_decimals) != rounded(value, metric_decimals))
    ++count;
  return brief(shown(value), count);
}

ShownUnit shown_unit(std::string_view metric, UnitSystem system) {
  const auto* unit = std::ranges::find(us_units, metric, &ShownUnit::metric);
  return system == UnitSystem::Us && unit != us_units.end() ? *unit : ShownUnit{metric, metric};
}

std::string label_in(UnitSystem system, std::string label) {
  if (system == UnitSystem::Metric) return label;
  for (const ShownUnit& unit : us_units) {
    const std::string bracketed = "(" + std::string(unit.metric) + ")";
    for (std::size_t at = label.find(bracketed); at != std::string::npos; at = label.find(bracketed, at + 1))
      label.replace(at + 1, unit.metric.size(), unit.symbol);
  }
  return label;
}

std::string worded(std::string_view english, std::vector<Word> words, Wording wording) {
  const std::string translation = with_symbols(translated(english, wording.language), words);
  const std::string_view form = translation;
  const bool is_us = wording.units == UnitSystem::Us;
  const std::vector<bool> is_converted =
      is_us ? convert(words, with_symbols(std::string(english), words)) : std::vector<bool>(words.size());
  std::string text;
  std::size_t done = 0;
  for (const Token& token : tokens_of(form)) {
    const std::size_t word = token.word.value_or(words.size());
    const std::string_view own = form.substr(token.start, token.end - token.start);
    const std::optional<std::string> number =
        is_us && !token.word && token.unit != nullptr ? roughly_converted(own, *token.unit) : std::nullopt;
    text += form.substr(done, token.start - done);
    text += word < words.size() ? words[word].text : number.value_or(std::string(own));
    done = token.end;
    if (is_us && is_coordinate(form, token) && !form.substr(done).starts_with(" mm")) text += " mm";
    if (token.has_symbol && (number || (word < words.size() && is_converted[word]))) {
      text += " " + std::string(token.unit->symbol);
      done += 1 + token.unit->metric.size();
    }
  }
  return text.append(form.substr(done));
}

std::optional<double> typed_amount(std::string_view text, const ShownUnit& unit) {
  text = without_spaces(text);
  if (const std::optional<double> plain = number_or_fraction(text)) return unit.in_metric(*plain);
  const std::size_t end = text.find_last_of("0123456789") + 1;
  const std::optional<double> number = number_or_fraction(text.substr(0, end));
  std::string_view symbol = without_spaces(text.substr(end));
  for (const auto& [spelling, usual] : spellings) symbol = symbol == spelling ? usual : symbol;
  if (!number || symbol == unit.metric) return number;
  const ShownUnit us = shown_unit(unit.metric, UnitSystem::Us);
  return symbol == us.symbol ? std::optional(us.in_metric(*number)) : std::nullopt;
}

}  // namespace arcmend
