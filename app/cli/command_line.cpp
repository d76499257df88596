#include "cli/command_line.h"

#include <CLI/CLI.hpp>

#include "base/version.h"
#include "bead/qualified.h"
#include "cli/commands.h"
#include "cli/completion.h"
#include "io/text.h"
#include "job/settings/setting_forms.h"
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

void add_group(CLI::App& command, SettingGroup group, Request& request) {
  for (const Setting& setting : all_settings()) {
    if (setting.group == group) add_setting(command, setting, request);
  }
}

void add_settings(CLI::App& command, std::initializer_list<const char*> keys, Request& request) {
  for (const char* key : keys) add_setting(command, *find_setting(key), request);
}

void add_out(CLI::App& command, const char* type, const char* help, Request& request) {
  command.add_option("--out", request.out, help)->required()->type_name(type);
}

void add_scan(CLI::App& command, Request& request) {
  command.add_option("scan", request.input, "A mesh, point cloud or CAD model, or a .arcmend job")
      ->required();
}

void describe_whole_job(CLI::App& command, Request& request) {
  add_scan(command, request);
  for (const Setting& setting : all_settings()) add_setting(command, setting, request);
}

void describe_plan(CLI::App& command, Request& request) {
  add_out(command, "DIR", "The folder for the programs and the report", request);
  command.add_flag("--force", request.force, "Write programs although a check failed");
  describe_whole_job(command, request);
}

void describe_inspect(CLI::App& command, Request& request) {
  add_scan(command, request);
  add_group(command, SettingGroup::Part, request);
  add_group(command, SettingGroup::Gear, request);
  add_settings(command, {"clad", "clad-area", "clad-band"}, request);
}

void describe_post_weld(CLI::App& command, Request& request) {
  add_out(command, "DIR", "The folder for its files", request);
  describe_whole_job(command, request);
}

void describe_gear(CLI::App& command, Request& request) {
  add_group(command, SettingGroup::Gear, request);
  for (const char* needed : {"--module", "--teeth"}) command.get_option(needed)->required();
  command.add_option("--measured", request.measured, "Points measured on its flanks, as CSV")
      ->type_name("FILE");
  command.add_option("--out", request.out, "A folder for its files")->type_name("DIR");
}

void describe_info(CLI::App& command, Request& request) {
  command.add_option("file", request.input, "A mesh, point cloud or CAD model")->required();
}

void describe_bead(CLI::App& command, Request& request) {
  add_group(command, SettingGroup::Bead, request);
  add_group(command, SettingGroup::OwnSetting, request);
  add_settings(command, {"efficiency"}, request);
}

void describe_procedure(CLI::App& command, Request& request) {
  add_settings(command, {"base-steel", "analysis", "thickness", "hydrogen", "preheat", "shop-temperature"},
               request);
  command.get_option("--thickness")->required();
  const auto note = [&request](const std::string& value) {
    request.heat_input_kj_mm =
        setting_forms::checked_number({"heat-input", "Heat input"}, {{0.05, 10}, 3}, value);
  };
  command.add_option_function<std::string>("--heat-input", note, "Of the coldest bead")
      ->required()
      ->type_name("kJ/mm");
}

void describe_check(CLI::App& command, Request& request) {
  command.add_option("program", request.input, "A .csr file")->required();
  command.add_option("--scan", request.scan, "The part to weld: a scan, or a .arcmend job")
      ->type_name("FILE");
  for (const SettingGroup group :
       {SettingGroup::Part, SettingGroup::Bead, SettingGroup::OwnSetting, SettingGroup::Cell})
    add_group(command, group, request);
  add_settings(command,
               {"allowance", "metal-tolerance", "position-tolerance", "touch-part", "touch-robot", "turn",
                "w-sign", "tool-number"},
               request);
}

void describe_cell(CLI::App& command, Request& request) {
  add_out(command, "FILE", "The .arccell file to write", request);
  for (const Setting& setting : all_settings()) {
    if (belongs_to_cell(setting.group)) add_setting(command, setting, request);
  }
}

void describe_shop(CLI::App& command, Request& request) {
  add_out(command, "FILE", "The .arcshop file to write", request);
  for (const Setting& setting : all_settings()) {
    if (belongs_to_shop(setting)) add_setting(command, setting, request);
  }
}

void describe_compare(CLI::App& command, Request& request) {
  command
      .add_option("--against", request.against,
                  "The first plan's job. Without it, that is the input with no settings changed")
      ->type_name("FILE");
  describe_whole_job(command, request);
}

void describe_dtps_test(CLI::App& command, Request& request) {
  add_out(command, "DIR", "The folder for them", request);
  add_group(command, SettingGroup::Csr, request);
}

void describe_post_test(CLI::App& command, Request& request) {
  add_out(command, "DIR", "The folder for it", request);
  for (const SettingGroup group : {SettingGroup::Cell, SettingGroup::Csr, SettingGroup::Maker})
    add_group(command, group, request);
}

void describe_sample(CLI::App& command, Request& request) {
  command.add_option("name", request.input, joined({names(Sample{}).begin(), names(Sample{}).end()}, ", "))
      ->required();
  add_out(command, "FILE", "The .stl or .ply file to write", request);
  command.add_flag("--unworn", request.unworn, "Write the part as it was made, to use with --nominal");
}

void add_shared_flags(CLI::App& app, Request& request) {
  for (const char* name : {"plan", "suggest", "reach", "check", "cell", "dtps-test", "post-test", "finish",
                           "verify", "compare", "shop"}) {
    app.get_subcommand(name)
        ->add_option("--shop", request.shop, "A shop profile. Other flags overrule it")
        ->type_name("FILE");
    app.get_subcommand(name)
        ->add_option("--cell", request.cell, "A saved cell. Other flags overrule it")
        ->type_name("FILE");
  }
  for (const char* name :
       {"suggest", "reach", "inspect", "info", "bead", "procedure", "check", "gear", "compare"})
    app.get_subcommand(name)->add_flag("--json", request.json, "Print JSON");
  std::vector<std::string> presets;
  for (const PublishedBead& published : published_beads()) presets.emplace_back(published.key);
  for (const char* name : {"plan", "suggest", "bead", "check", "compare", "shop"}) {
    app.get_subcommand(name)
        ->add_option("--preset", request.preset, "A published bead. Other flags overrule it")
        ->check(CLI::IsMember(presets, CLI::ignore_case));
  }
  const auto note = [&request](const std::string& word) {
    request.language = named<Language>(word).value_or(Language::English);
  };
  for (const char* name :
       {"plan", "suggest", "reach", "inspect", "check", "bead", "procedure", "finish", "verify", "gear"}) {
    app.get_subcommand(name)
        ->add_option_function<std::string>("--language", note, "Of errors, warnings and the repair sheet")
        ->check(CLI::IsMember({"en", "es", "pt"}));
  }
  const auto note_units = [&request](const std::string& word) {
    request.sheet_units = named<UnitSystem>(word).value_or(UnitSystem::Metric);
  };
  for (const char* name : {"plan", "verify"}) {
    app.get_subcommand(name)
        ->add_option_function<std::string>("--sheet-units", note_units,
                                           "Of the repair sheet: us is inches, in/min and °F")
        ->check(CLI::IsMember({"metric", "us"}));
  }
}

using Command = ExitCode (*)(const Request&, const Console&);

void describe_commands(CLI::App& app, Request& request, Command& chosen) {
  const auto add = [&](const char* name, const char* help, void (*describe)(CLI::App&, Request&),
                       Command command) {
    describe(*app.add_subcommand(name, help)->callback([&chosen, command] { chosen = command; }), request);
  };
  add("plan", "Plan a repair and write its programs", describe_plan, run_plan);
  add("suggest", "Compare currents and speeds on a scan: stock against arc time", describe_whole_job,
      run_suggest);
  add("compare", "Plan a job as it is and with these flags, and show both side by side", describe_compare,
      run_compare);
  add("reach", "Show where in the cell the repair is within the robot's reach", describe_whole_job,
      run_reach);
  add("inspect", "List a scan's damages", describe_inspect, run_inspect);
  add("finish", "Plan the cut that brings the weld back to size", describe_post_weld, run_finish);
  add("verify", "Inspect a later scan (--rescan) against the job", describe_post_weld, run_verify);
  add("gear", "Show a gear's sizes, write its outline and probe points, or report on measured ones",
      describe_gear, run_gear);
  add("info", "Count a file's points and triangles", describe_info, run_info);
  add("bead", "Show a bead's size, and the fits of the bead table", describe_bead, run_bead);
  add("procedure", "Estimate a steel's carbon equivalents, preheat, cooling time and hardness",
      describe_procedure, run_procedure);
  add("check", "Check anybody's CSR program: reach, collisions and, on a scan, its deposit", describe_check,
      run_check);
  add("cell", "Save a cell, to use with --cell", describe_cell, run_cell);
  add("shop", "Save a shop profile (cell, wire, procedure and prices), to use with --shop", describe_shop,
      run_shop);
  add("dtps-test", "Write two short programs that show how DTPS reads ArcMend's", describe_dtps_test,
      run_dtps_test);
  add("post-test", "Write a short program that shows how your robot's make reads ArcMend's",
      describe_post_test, run_post_test);
  add("sample", "Write a generated scan of a worn part", describe_sample, run_sample);
  add_shared_flags(app, request);
}

}  // namespace

ExitCode run_command_line(std::vector<std::string> arguments, const Console& console) {
  CLI::App app("Plans the repair of worn steel parts by robotic arc welding.", "arcmend-cli");
  app.set_version_flag("--version", "ArcMend " + std::string(version()));
  app.require_subcommand(0, 1);
  app.allow_windows_style_options(false);  // It would take //server/scan.stl for a flag.
  Request request;
  Command command = nullptr;
  describe_commands(app, request, command);
  const CLI::App* completion = app.add_subcommand("completion", "Print the script for completion in bash");
  try {
    std::ranges::reverse(arguments);  // CLI11 expects them in reverse order.
    app.parse(arguments);
    if (completion->parsed()) {
      console.out << bash_completion(app);
      return ExitCode::Done;
    }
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
