#pragma once

#include "post/program/program_set.h"
#include "report/repair.h"

namespace arcmend {

/// The text of report.json. `programs` are the files that are exported with it.
std::string write_report(const Survey& survey, const Repair& repair, const ProgramSet& programs);

/// The JSON that the `check` command prints.
std::string write_check_json(const Repair& repair, const ProgramMetrics& metrics);

/// What is read back from the report.json of an earlier export.
struct EarlierReport {
  std::vector<std::string> programs;  ///< Including the calling program.
  Frame part_to_robot;
  std::optional<Positioner> positioner;  ///< Without its tilt axis.
};

/// Parses a report.json. Returns nothing if the bytes are not one that ArcMend wrote.
std::optional<EarlierReport> read_report(std::string_view bytes);

/// The part of report.json that needs no plan: the reference surface and the damages.
std::string write_survey_json(const Survey& survey, const std::vector<Problem>& problems);

/// The JSON of a bead's dimensions, and of the calibration fits that they come from.
std::string write_bead_json(const BeadModel& model, WeldSetting setting,
                            const std::vector<Problem>& problems);

}  // namespace arcmend
