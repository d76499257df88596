#include "base/problem.h"

#include <algorithm>
#include "base/numbers.h"

namespace arcmend {

std::string message_of(const Problem& problem) { return message_in(Language::English, problem); }

std::string message_in(Language language, const Problem& problem) {
  ProblemText text = text_of(problem.code);
  std::vector<std::string> words;
  for (const Figure& figure : problem.figures) {
    const auto* number = std::get_if<double>(&figure);
    const std::string word = number != nullptr ? brief(*number) : std::get<std::string>(figure);
    const bool is_quoted =
        text.cause.find("\"{" + std::to_string(words.size()) + "}\"") != std::string_view::npos;
    words.push_back(number != nullptr || is_quoted ? word : translated_figure(word, language));
  }
  if (problem.subject == Subject::Program)
    text.remedy = "Check where the part lies, and correct the program.";
  const std::string cause = filled(translated(text.cause, language), words);
  return text.remedy.empty() ? cause : cause + " " + filled(translated(text.remedy, language), words);
}

InputError::InputError(ProblemCode code, std::vector<Figure> figures)
    : std::runtime_error(message_of({code, figures})), problem_{code, std::move(figures)} {}

std::string plain_message_in(Language language, const Problem& problem) {
  std::string message = message_in(language, problem);
  for (std::size_t at = message.find(" (--"); at != std::string::npos; at = message.find(" (--", at)) {
    const std::size_t end = message.find(')', at);
    if (end == std::string::npos) break;
    message.erase(at, end + 1 - at);
  }
  return message;
}

bool none_fails(const std::vector<Problem>& problems) {
  return std::ranges::count(problems, Severity::Failure, severity_of) == 0;
}

}  // namespace arcmend
