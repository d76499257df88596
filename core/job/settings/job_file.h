#pragma once

#include "job/settings/job.h"

namespace arcmend {

/// The job as JSON. Its files are named relative to `folder`, where it will be kept, so that they can move
/// together, and in full, so that the job can move alone.
std::string job_text(const Job& job, const std::filesystem::path& folder);

/// Throws InputError.
Job parse_job(std::string_view bytes, const std::filesystem::path& file);

/// The job in a .arcmend file; for any other file, `base` with that file as its scan. Throws InputError.
Job job_for(const std::filesystem::path& file, Job base = {});

/// Writes all of it, or leaves the old file as it was. Throws InputError.
void save_job(const Job& job, const std::filesystem::path& file);

/// Keeps the job's robot, torch, furniture and controller settings for other jobs. Throws InputError.
void save_cell(const Job& job, const std::filesystem::path& file);
/// The job, moved into a saved cell. Throws InputError.
Job with_cell(Job job, const std::filesystem::path& file);

}  // namespace arcmend
