#include "base/language.h"

#include <array>
#include <map>

namespace arcmend {
namespace {

using Catalogue = std::map<std::string, std::string, std::less<>>;  // From English to the translation.

std::string unquoted(std::string_view line) {
  std::string text;
  for (std::size_t k = line.find('"') + 1; k + 1 < line.size(); ++k) {
    const bool is_escaped = line[k] == '\\';
    k += is_escaped ? 1 : 0;
    text += is_escaped && line[k] == 'n' ? '\n' : line[k];
  }
  return text;
}

/// Reads a gettext .po file that has no plurals and no contexts.
Catalogue parse(std::string_view po) {
  Catalogue catalogue;
  std::vector<std::array<std::string, 2>> entries(1);  // English, translation.
  std::size_t field = 0;
  for (std::size_t end = 0; (end = po.find('\n')) != std::string_view::npos; po.remove_prefix(end + 1)) {
    const std::string_view line = po.substr(0, end);
    if (line.empty()) entries.emplace_back();
    if (line.starts_with("msgid")) field = 0;
    if (line.starts_with("msgstr")) field = 1;
    if (line.starts_with("msg") || line.starts_with('"')) entries.back()[field] += unquoted(line);
  }
  for (const auto& [english, translation] : entries) {
    if (!english.empty() && !translation.empty()) catalogue.emplace(english, translation);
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

}  // namespace

Names names(Language /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"en", "es", "pt"};
  return words;
}

Names names(UnitSystem /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"metric", "us"};
  return words;
}

bool has_translation(std::string_view english, Language language) {
  return catalogue_of(language).contains(english);
}

std::string translated(std::string_view english, Language language) {
  const auto found = catalogue_of(language).find(english);
  return found == catalogue_of(language).end() ? std::string(english) : found->second;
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
