#pragma once

#include "cli/command_line.h"
#include "job/settings/setting.h"

namespace arcmend {

/// The arguments and flags of the command line.
struct Request {
  std::string input;
  std::string out;
  std::string scan;
  std::string cell;
  std::string shop;
  std::string against;
  std::string measured;
  std::string preset;
  double heat_input_kj_mm = 0;
  bool json = false;
  bool force = false;
  bool unworn = false;
  Language language = Language::English;
  UnitSystem sheet_units = UnitSystem::Metric;
  std::vector<std::pair<const Setting*, std::string>> settings;
};

// One function for each command of arcmend-cli. Each prints its result, and throws InputError for bad input.
ExitCode run_plan(const Request& request, const Console& console);
ExitCode run_suggest(const Request& request, const Console& console);
ExitCode run_compare(const Request& request, const Console& console);
ExitCode run_shop(const Request& request, const Console& console);
ExitCode run_reach(const Request& request, const Console& console);
ExitCode run_inspect(const Request& request, const Console& console);
ExitCode run_check(const Request& request, const Console& console);
ExitCode run_finish(const Request& request, const Console& console);
ExitCode run_verify(const Request& request, const Console& console);
ExitCode run_gear(const Request& request, const Console& console);
ExitCode run_cell(const Request& request, const Console& console);
ExitCode run_post_test(const Request& request, const Console& console);
ExitCode run_dtps_test(const Request& request, const Console& console);
ExitCode run_info(const Request& request, const Console& console);
ExitCode run_bead(const Request& request, const Console& console);
ExitCode run_procedure(const Request& request, const Console& console);
ExitCode run_sample(const Request& request, const Console& console);

}  // namespace arcmend
