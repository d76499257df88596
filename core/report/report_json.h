#pragma once

#include "post/program/program_set.h"
#include "report/repair.h"

namespace arcmend {

/// report.json. `programs` are written beside it.
std::string write_report(const Survey& survey, const Repair& repair, const ProgramSet& programs);

/// What `check` prints.
std::string write_check_json(const Repair& repair, const ProgramMetrics& metrics);

struct EarlierReport {
  std::vector<std::string> programs;  ///< With the calling program.
  Frame part_to_robot;
  std::optional<Axis> positioner;
};

/// Nothing unless the bytes are a report.json.
std::optional<EarlierReport> read_report(std::string_view bytes);

/// The part of report.json that needs no plan: the sound face and its damages.
std::string write_survey_json(const Survey& survey, const std::vector<Problem>& problems);

/// A bead's figures, and the fits behind them.
std::string write_bead_json(const BeadModel& model, WeldSetting setting,
                            const std::vector<Problem>& problems);

}  // namespace arcmend
