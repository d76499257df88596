#include "cli/completion.h"

#include <fmt/core.h>
#include <CLI/App.hpp>

#include "bead/qualified.h"
#include "cell/robot.h"
#include "io/text.h"
#include "job/settings/setting.h"
#include "sample/sample.h"

namespace arcmend {
namespace {

constexpr std::string_view script =
    R"(# Completion for arcmend-cli in bash. `arcmend-cli completion` writes this file.
_arcmend_cli() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD-1]}} words=
  if ((COMP_CWORD == 1)); then
    words="{}"
  elif [[ $word == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  else
    case $before in
{}    esac
  fi
  # With no match, bash offers files.
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _arcmend_cli arcmend-cli
)";

std::string case_of(const std::string& word, const std::vector<std::string>& choices) {
  return fmt::format("      {}) words=\"{}\" ;;\n", word, joined(choices, " "));
}

std::vector<std::string> texts_of(Names words) { return {words.begin(), words.end()}; }

std::vector<std::string> flags_of(const CLI::App& command) {
  std::vector<std::string> flags;
  for (const CLI::Option* option : command.get_options()) {
    for (const std::string& name : option->get_lnames()) flags.push_back("--" + name);
  }
  return flags;
}

std::string value_cases() {
  std::vector<std::string> robots{std::string(no_robot)};
  for (const BuiltInRobot& robot : built_in_robots()) robots.emplace_back(robot.key);
  std::vector<std::string> presets;
  for (const PublishedBead& published : published_beads()) presets.emplace_back(published.key);
  std::string cases = case_of("sample", texts_of(names(Sample{}))) +
                      case_of("--language", texts_of(names(Language{}))) +
                      case_of("--sheet-units", texts_of(names(UnitSystem{}))) + case_of("--robot", robots) +
                      case_of("--preset", presets);
  for (const Setting& setting : all_settings()) {
    if (const auto* choice = std::get_if<ChoiceForm>(&setting.form); choice != nullptr && !choice->is_flag)
      cases += case_of("--" + std::string(setting.text.key), texts_of(choice->words));
  }
  return cases;
}

}  // namespace

std::string bash_completion(const CLI::App& app) {
  std::vector<std::string> commands{"--help", "--version"};
  std::string flag_cases;
  for (const CLI::App* command : app.get_subcommands({})) {
    commands.push_back(command->get_name());
    flag_cases += case_of(command->get_name(), flags_of(*command));
  }
  return fmt::format(script, joined(commands, " "), flag_cases, value_cases());
}

}  // namespace arcmend
