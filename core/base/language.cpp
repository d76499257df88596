#include "base/language.h"

#include <algorithm>
#include <array>
#include <map>

namespace arcmend {
namespace {

struct Catalogue {
  std::map<std::string, std::string, std::less<>> texts;
  std::vector<std::pair<std::string, std::string>> figures;  // The first that fits wins.
};

std::string unquoted(std::string_view line) {
  std::string text;
  for (std::size_t k = line.find('"') + 1; k + 1 < line.size(); ++k) {
    const bool is_escaped = line[k] == '\\';
    k += is_escaped ? 1 : 0;
    text += is_escaped && line[k] == 'n' ? '\n' : line[k];
  }
  return text;
}

/// Gettext's form, without plurals.
Catalogue parse(std::string_view po) {
  Catalogue catalogue;
  std::vector<std::array<std::string, 3>> entries(1);  // Context, English, translation.
  std::size_t field = 0;
  for (std::size_t end = 0; (end = po.find('\n')) != std::string_view::npos; po.remove_prefix(end + 1)) {
    const std::string_view line = po.substr(0, end);
    if (line.empty()) entries.emplace_back();
    if (line.starts_with("msgctxt")) field = 0;
    if (line.starts_with("msgid")) field = 1;
    if (line.starts_with("msgstr")) field = 2;
    if (line.starts_with("msg") || line.starts_with('"')) entries.back()[field] += unquoted(line);
  }
  for (const auto& [context, english, translation] : entries) {
    if (english.empty() || translation.empty()) continue;
    if (context == "figure") {
      catalogue.figures.emplace_back(english, translation);
    } else {
      catalogue.texts.emplace(english, translation);
    }
  }
  return catalogue;
}

const Catalogue& catalogue_of(Language language) {
  static const Catalogue english;
  if (language == Language::English) return english;
  static const std::array others{
#include "catalogues.inc"
  };
  return others[static_cast<std::size_t>(language) - 1];
}

/// What stands in the text where the form has its marks, which are numbered in order.
std::optional<std::vector<std::string>> words_in(std::string_view text, std::string_view form) {
  const std::string_view start = form.substr(0, form.find('{'));
  if (!text.starts_with(start)) return std::nullopt;
  text.remove_prefix(start.size());
  form.remove_prefix(start.size());
  std::vector<std::string> words;
  while (!form.empty()) {
    form.remove_prefix(3);
    const std::string_view after = form.substr(0, form.find('{'));
    form.remove_prefix(after.size());
    const std::size_t at = form.empty() ? text.rfind(after) : text.find(after);
    if (at == std::string_view::npos) return std::nullopt;
    words.emplace_back(text.substr(0, at));
    text.remove_prefix(at + after.size());
  }
  return text.empty() ? std::optional(words) : std::nullopt;
}

}  // namespace

Names names(Language /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"en", "es", "pt"};
  return words;
}

bool has_translation(std::string_view english, Language language) {
  return catalogue_of(language).texts.contains(english);
}

std::string translated(std::string_view english, Language language) {
  const auto found = catalogue_of(language).texts.find(english);
  return found == catalogue_of(language).texts.end() ? std::string(english) : found->second;
}

std::string translated_figure(std::string_view english, Language language) {
  constexpr std::size_t longest = 600;  // Which also bounds the depth.
  if (has_translation(english, language) || english.size() > longest) return translated(english, language);
  for (const auto& [form, translation] : catalogue_of(language).figures) {
    std::optional<std::vector<std::string>> words = words_in(english, form);
    if (!words) continue;
    for (std::size_t k = 0; k < words->size(); ++k) {
      // A flag, and what is quoted from a file, must stay as they are typed.
      const std::size_t mark = translation.find("{" + std::to_string(k) + "}");
      const bool is_literal = mark > 0 && mark != std::string::npos &&
                              (translation[mark - 1] == '"' || translation[mark - 1] == '-');
      if (!is_literal) (*words)[k] = translated_figure((*words)[k], language);
    }
    return filled(translation, *words);
  }
  return std::string(english);
}

std::string filled(std::string_view form, const std::vector<std::string>& words) {
  std::string text;
  for (std::size_t k = 0; k < form.size(); ++k) {
    const std::size_t number =
        form[k] == '{' && k + 2 < form.size() && form[k + 2] == '}' ? form[k + 1] - '0' : words.size();
    text += number < words.size() ? words[number] : std::string(1, form[k]);
    k += number < words.size() ? 2 : 0;
  }
  return text;
}

}  // namespace arcmend
