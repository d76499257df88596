#pragma once

#include "job/job.h"
#include "post/report_json.h"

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

/// The DTPS test program in AV and in AU, with the job's header and names. Returns the names written.
std::vector<std::string> export_dtps_test(const Job& job, const std::filesystem::path& folder);

}  // namespace arcmend
