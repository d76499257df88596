#include "base/problem.h"

#include <fmt/args.h>
#include <fmt/core.h>

#include "base/numbers.h"

namespace arcmend {

std::string message_of(const Problem& problem) {
  fmt::dynamic_format_arg_store<fmt::format_context> words;
  for (const Figure& figure : problem.figures) {
    const auto* number = std::get_if<double>(&figure);
    words.push_back(number != nullptr ? brief(*number) : std::get<std::string>(figure));
  }
  ProblemText text = text_of(problem.code);
  if (problem.subject == Subject::Program)
    text.remedy = "Check where the part lies, and correct the program.";
  const std::string cause = fmt::vformat(text.cause, words);
  return text.remedy.empty() ? cause : cause + " " + fmt::vformat(text.remedy, words);
}

InputError::InputError(ProblemCode code, std::vector<Figure> figures)
    : std::runtime_error(message_of({code, figures})), problem_{code, std::move(figures)} {}

}  // namespace arcmend
