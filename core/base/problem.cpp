#include "base/problem.h"

#include <algorithm>

#include "base/invariant.h"
#include "base/numbers.h"
#include "base/shown_units.h"

namespace arcmend {
namespace {

std::vector<Word> texts_in(Wording wording, const std::vector<Figure>& figures) {
  std::vector<Word> texts;
  texts.reserve(figures.size());
  for (const Figure& figure : figures) texts.emplace_back(text_in(wording, figure));
  return texts;
}

}  // namespace

bool Phrase::operator==(const Phrase& other) const = default;

Figure semicolon_list(std::span<const Figure> items) {
  ARCMEND_REQUIRE(!items.empty());
  if (items.size() == 1) return items.front();
  // Splitting in the middle keeps the nesting shallow, even for a very long list.
  const std::size_t half = items.size() / 2;
  return phrase("{0}; {1}", semicolon_list(items.first(half)), semicolon_list(items.subspan(half)));
}

std::string text_in(Wording wording, const Figure& figure) {
  if (const auto* number = std::get_if<double>(&figure)) return brief(*number);
  if (const auto* literal = std::get_if<std::string>(&figure)) return *literal;
  const auto& [form, words] = std::get<Phrase>(figure);
  return worded(form, texts_in(wording, words), wording);
}

std::string message_of(const Problem& problem) { return message_in(Language::English, problem); }

std::string message_in(Wording wording, const Problem& problem) {
  ProblemText text = text_of(problem.code);
  const std::vector<Word> words = texts_in(wording, problem.figures);
  if (problem.subject == Subject::Program)
    text.remedy = "Check where the part lies, and correct the program.";
  const std::string cause = worded(text.cause, words, wording);
  return text.remedy.empty() ? cause : cause + " " + worded(text.remedy, words, wording);
}

InputError::InputError(ProblemCode code, std::vector<Figure> figures)
    : std::runtime_error(message_of({code, figures})), problem_{code, std::move(figures)} {}

std::string plain_message_in(Wording wording, const Problem& problem) {
  std::string message = message_in(wording, problem);
  for (std::size_t at = message.find(" (--"); at != std::string::npos; at = message.find(" (--", at)) {
    const std::size_t end = message.find(')', at);
    if (end == std::string::npos) break;
    message.erase(at, end + 1 - at);
  }
  return message;
}

std::vector<std::string> flags_in(const Problem& problem) {
  const std::string message = message_of(problem);
  std::vector<std::string> keys;
  for (std::size_t at = message.find("--"); at != std::string::npos; at = message.find("--", at + 2)) {
    std::string key =
        message.substr(at + 2, message.find_first_not_of("abcdefghijklmnopqrstuvwxyz-", at) - at - 2);
    if (key.starts_with("no-")) key.erase(0, 3);
    if (std::ranges::count(keys, key) == 0) keys.push_back(std::move(key));
  }
  return keys;
}

bool none_fails(const std::vector<Problem>& problems) {
  return std::ranges::count(problems, Severity::Failure, severity_of) == 0;
}

}  // namespace arcmend
