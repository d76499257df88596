#include "cli/command_line.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "base/numbers.h"
#include "base/version.h"
#include "cli/commands.h"
#include "io/text.h"
#include "sample/sample.h"

namespace arcmend {
namespace {

std::string value_name(const Setting& setting) {
  if (const auto* choice = std::get_if<ChoiceForm>(&setting.form))
    return joined({choice->words.begin(), choice->words.end()}, "|");
  if (const auto* text = std::get_if<TextForm>(&setting.form)) return std::string(text->example);
  if (const auto* file = std::get_if<FileForm>(&setting.form))
    return file->kind == FileKind::Robot ? "NAME|FILE" : "FILE";
  return setting.text.unit.empty() ? "N" : std::string(setting.text.unit);
}

void add_setting(CLI::App& command, const Setting& setting, Request& request) {
  const std::string key(setting.text.key);
  const std::string usual = setting.get(Job{});
  const std::string help = std::string(setting.text.help) + (usual.empty() ? "" : " [" + usual + "]");
  const auto note = [&setting, &request](const std::string& value) {
    request.settings.emplace_back(&setting, value);
  };
  CLI::Option* option = nullptr;
  const auto* choice = std::get_if<ChoiceForm>(&setting.form);
  if (std::holds_alternative<SwitchForm>(setting.form) || (choice != nullptr && choice->is_flag)) {
    const std::array words = choice != nullptr ? std::array{"off", "on"} : std::array{"false", "true"};
    option = command.add_flag_function(
        "--" + key + ",!--no-" + key, [=](std::int64_t count) { note(words[count > 0 ? 1 : 0]); }, help);
  } else {
    option = command.add_option_function<std::string>("--" + key, note, help)->type_name(value_name(setting));
    option->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  }
  option->group(std::string(name_of(setting.group)));
}

void add_settings(CLI::App& command, std::optional<SettingGroup> only, Request& request) {
  for (const Setting& setting : all_settings()) {
    if (setting.group == only.value_or(setting.group)) add_setting(command, setting, request);
  }
}

using Command = ExitCode (*)(const Request&, const Console&);

void describe_commands(CLI::App& app, Request& request, Command& chosen) {
  const auto add = [&](const char* name, const char* help, Command command) {
    return app.add_subcommand(name, help)->callback([&chosen, command] { chosen = command; });
  };
  CLI::App* plan = add("plan", "Plan a repair and write its programs", run_plan);
  plan->add_option("--out", request.out, "The folder for the programs and the report")
      ->required()
      ->type_name("DIR");
  plan->add_flag("--force", request.force, "Write programs although a check failed");
  CLI::App* suggest =
      add("suggest", "Compare currents and speeds on a scan: stock against arc time", run_suggest);
  CLI::App* inspect = add("inspect", "List a scan's damages", run_inspect);
  CLI::App* finish = add("finish", "Plan the cut that brings the weld back to size", run_finish);
  CLI::App* verify = add("verify", "Inspect a later scan (--rescan) against the job", run_verify);
  for (CLI::App* command : {finish, verify})
    command->add_option("--out", request.out, "The folder for its files")->required()->type_name("DIR");
  for (CLI::App* command : {plan, suggest, inspect, finish, verify}) {
    command->add_option("scan", request.input, "A mesh, point cloud or CAD model, or a .arcmend job")
        ->required();
    if (command != inspect) add_settings(*command, std::nullopt, request);
  }
  add_settings(*inspect, SettingGroup::Part, request);
  add_settings(*inspect, SettingGroup::Gear, request);
  for (const char* key : {"clad", "clad-area", "clad-band"})
    add_setting(*inspect, *find_setting(key), request);
  CLI::App* gear =
      add("gear", "Show a gear's sizes, write its outline and probe points, or report on measured ones",
          run_gear);
  add_settings(*gear, SettingGroup::Gear, request);
  for (const char* needed : {"--module", "--teeth"}) gear->get_option(needed)->required();
  gear->add_option("--measured", request.measured, "Points measured on its flanks, as CSV")
      ->type_name("FILE");
  gear->add_option("--out", request.out, "A folder for its files")->type_name("DIR");

  CLI::App* info = add("info", "Count a file's points and triangles", run_info);
  info->add_option("file", request.input, "A mesh, point cloud or CAD model")->required();
  CLI::App* bead = add("bead", "Show a bead's size, and the fits of the bead table", run_bead);
  add_settings(*bead, SettingGroup::Bead, request);
  CLI::App* check =
      add("check", "Check anybody's CSR program: reach, collisions and, on a scan, its deposit", run_check);
  check->add_option("program", request.input, "A .csr file")->required();
  check->add_option("--scan", request.scan, "The part to weld: a scan, or a .arcmend job")->type_name("FILE");
  for (const SettingGroup group : {SettingGroup::Part, SettingGroup::Bead, SettingGroup::Cell})
    add_settings(*check, group, request);
  for (const char* key : {"allowance", "touch-part", "touch-robot", "turn", "w-sign", "tool-number"})
    add_setting(*check, *find_setting(key), request);

  CLI::App* cell = add("cell", "Save a cell, to use with --cell", run_cell);
  cell->add_option("--out", request.out, "The .arccell file to write")->required()->type_name("FILE");
  for (const Setting& setting : all_settings()) {
    if (belongs_to_cell(setting.group)) add_setting(*cell, setting, request);
  }
  CLI::App* test =
      add("dtps-test", "Write two short programs that show how DTPS reads ArcMend's", run_dtps_test);
  test->add_option("--out", request.out, "The folder for them")->required()->type_name("DIR");
  add_settings(*test, SettingGroup::Csr, request);
  for (CLI::App* command : {plan, suggest, check, cell, test, finish, verify})
    command->add_option("--cell", request.cell, "A saved cell. Other flags overrule it")->type_name("FILE");

  for (CLI::App* command : {suggest, inspect, info, bead, check, gear})
    command->add_flag("--json", request.json, "Print JSON");
  for (CLI::App* command : {plan, suggest, inspect, check, bead, finish, verify, gear}) {
    const auto note = [&request](const std::string& word) {
      request.language = named<Language>(word).value_or(Language::English);
    };
    command->add_option_function<std::string>("--language", note, "Of errors, warnings and the repair sheet")
        ->check(CLI::IsMember({"en", "es", "pt"}));
  }

  CLI::App* sample = add("sample", "Write a generated scan of a worn part", run_sample);
  sample->add_option("name", request.input, joined({names(Sample{}).begin(), names(Sample{}).end()}, ", "))
      ->required();
  sample->add_option("--out", request.out, "The .stl or .ply file to write")->required()->type_name("FILE");
  sample->add_flag("--unworn", request.unworn, "Write the part as it was made, to use with --nominal");
}

}  // namespace

ExitCode run_command_line(std::vector<std::string> arguments, const Console& console) {
  CLI::App app("Plans the repair of worn steel parts by robotic arc welding.", "arcmend-cli");
  app.set_version_flag("--version", "ArcMend " + std::string(version()));
  app.require_subcommand(0, 1);
  Request request;
  Command command = nullptr;
  describe_commands(app, request, command);
  try {
    std::ranges::reverse(arguments);  // As CLI11 takes them.
    app.parse(arguments);
    if (command != nullptr)
      return command(request, {console.out, console.error, console.is_terminal, request.language});
    console.error << app.help();
  } catch (const CLI::ParseError& error) {
    if (app.exit(error, console.out, console.error) == 0) return ExitCode::Done;
  } catch (const InputError& error) {
    console.error << "Error: " << message_in(request.language, error.problem()) << '\n';
  } catch (const std::bad_alloc&) {
    console.error << "Error: out of memory. Crop or thin the scan.\n";
  } catch (const std::exception& error) {
    console.error << "Error: " << error.what() << '\n';
  }
  return ExitCode::BadInput;
}

}  // namespace arcmend
