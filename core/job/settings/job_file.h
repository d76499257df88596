#pragma once

#include "job/settings/job.h"

namespace arcmend {

/// The job as JSON, to be saved in `folder`. Each file has a relative path, so that it can be moved with the
/// job, and an absolute path, so that the job can be moved alone.
std::string job_text(const Job& job, const std::filesystem::path& folder);

/// Reads a job from JSON. `file` is its path, for messages and for relative paths. Throws InputError if the
/// job is damaged or too new, or a setting is not allowed.
Job parse_job(std::string_view bytes, const std::filesystem::path& file);

/// The job in a .arcmend file; for any other file, `base` with that file as its scan. Throws InputError.
Job job_for(const std::filesystem::path& file, Job base = {});

/// Saves the whole job, or else leaves the old file unchanged and throws InputError.
void save_job(const Job& job, const std::filesystem::path& file);

/// Saves the job's robot, torch, table, fixtures, positioner and controller settings for use in other jobs.
/// Throws InputError if the file cannot be written.
void save_cell(const Job& job, const std::filesystem::path& file);

/// The job with its cell settings replaced by those in a cell file. Throws InputError if the file cannot be
/// used.
Job with_cell(Job job, const std::filesystem::path& file);

/// The same two for a shop profile, which also holds the wire, the procedure and the prices.
void save_shop(const Job& job, const std::filesystem::path& file);
Job with_shop(Job job, const std::filesystem::path& file);

}  // namespace arcmend
