#pragma once

#include "job/part.h"
#include "job/settings/job.h"
#include "report/report_json.h"

namespace arcmend {

enum class IfFailed { WithholdPrograms, ForcePrograms };

/// The report of an earlier export in `folder`, or nothing if there is none.
std::optional<EarlierReport> earlier_report(const std::filesystem::path& folder);

/// The programs of an earlier export in `folder`, the calling program first. Another export removes them.
std::vector<std::filesystem::path> earlier_programs(const std::filesystem::path& folder);

/// Writes the job's files into `folder`, and returns their names. It replaces an earlier export as a set: no
/// stale program stays, and files that ArcMend did not write are never touched. Programs are first read back
/// and compared with the plan. All files are written as drafts first, so a full disk leaves the earlier
/// export whole. Throws InputError if a file cannot be written, a foreign file is in the way, or a program
/// differs from the plan. The other exports below write and throw in the same way.
std::vector<std::string> export_repair(const Job& job, const Survey& survey, const Repair& repair,
                                       const std::filesystem::path& folder,
                                       IfFailed if_failed = IfFailed::WithholdPrograms, Wording wording = {});

/// The job as `export_repair` saves it: with the repair as its kept plan, if programs are written.
Job as_exported(const Job& job, const Survey& survey, const Repair& repair, IfFailed if_failed);

/// Writes the DTPS test program with AV poses and with AU poses, using the job's header and names.
std::vector<std::string> export_dtps_test(const Job& job, const std::filesystem::path& folder);

/// Writes the test program for the make of the job's robot, or the DTPS test if it has no make.
std::vector<std::string> export_post_test(const Job& job, const std::filesystem::path& folder);

/// Writes finish.json, and finish.ngc if the cut passes. An earlier finish.ngc is always removed.
std::vector<std::string> export_finishing(const Finishing& finishing, const Job& job,
                                          const std::filesystem::path& folder);

/// Writes inspection.json and the repair sheet with the inspection, and follow-up.arcmend if metal is
/// missing.
std::vector<std::string> export_inspection(const Job& job, const ScannedPart& part, const Repair& repair,
                                           const Inspection& inspection, const std::filesystem::path& folder,
                                           Wording wording = {});

/// The errors of each tooth, from a file of points measured on the job's gear. Throws InputError if the gear
/// is not round, or the points cannot be used.
std::vector<ToothMetrics> measured_teeth(const Job& job, const std::filesystem::path& file);

/// Writes the files of the job's gear, and gear.json with the errors in `teeth`.
std::vector<std::string> export_gear(const Job& job, const std::vector<ToothMetrics>& teeth,
                                     const std::filesystem::path& folder);

/// The repair sheet as Qt's rich text, from which the window makes a PDF.
std::string sheet_for_paper(const Job& job, const Survey& survey, const Repair& repair, Wording wording);

}  // namespace arcmend
