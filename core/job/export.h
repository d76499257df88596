#pragma once

#include "job/part.h"
#include "job/settings/job.h"
#include "report/report_json.h"

namespace arcmend {

enum class IfFailed { WithholdPrograms, ForcePrograms };

/// The report of an earlier export in `folder`.
std::optional<EarlierReport> earlier_report(const std::filesystem::path& folder);

/// The programs of an earlier export in `folder`, the calling program first. Another export removes them.
std::vector<std::filesystem::path> earlier_programs(const std::filesystem::path& folder);

/// Writes the job's files into `folder`, replacing an earlier export there as a set: no stale program stays,
/// and files that ArcMend did not write are never touched. Programs are read back and compared with the plan
/// first. Returns the names written. Throws InputError; all files are written aside first, so that a full
/// disk leaves the earlier export whole.
std::vector<std::string> export_repair(const Job& job, const Survey& survey, const Repair& repair,
                                       const std::filesystem::path& folder,
                                       IfFailed if_failed = IfFailed::WithholdPrograms,
                                       Language language = Language::English);

/// The job as `export_repair` saves it: with the repair as its kept plan, if programs are written.
Job as_exported(const Job& job, const Survey& survey, const Repair& repair, IfFailed if_failed);

/// The DTPS test program in AV and in AU, with the job's header and names. Returns the names written.
std::vector<std::string> export_dtps_test(const Job& job, const std::filesystem::path& folder);

/// finish.json, and finish.ngc if the cut passes. An earlier finish.ngc is removed either way.
std::vector<std::string> export_finishing(const Finishing& finishing, const FinishSettings& settings,
                                          const std::filesystem::path& folder);

/// inspection.json, the repair sheet with the inspection in it, and follow-up.arcmend if metal is missing.
std::vector<std::string> export_inspection(const Job& job, const ScannedPart& part, const Repair& repair,
                                           const Inspection& inspection, const std::filesystem::path& folder,
                                           Language language = Language::English);

/// From a file of points measured on the job's gear. Throws InputError.
std::vector<ToothMetrics> measured_teeth(const Job& job, const std::filesystem::path& file);
/// The job's gear, and gear.json with those teeth.
std::vector<std::string> export_gear(const Job& job, const std::vector<ToothMetrics>& teeth,
                                     const std::filesystem::path& folder);

}  // namespace arcmend
