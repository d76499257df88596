#pragma once

#include "job/job.h"

namespace arcmend {

/// The job as JSON. Its files are named relative to `folder`, where it will be kept, so that they can move
/// together, and in full, so that the job can move alone.
std::string job_text(const Job& job, const std::filesystem::path& folder);

/// Throws InputError.
Job parse_job(std::string_view bytes, const std::filesystem::path& file);

/// The job in a .arcmend file; for any other file, `base` with that file as its scan. Throws InputError.
Job job_for(const std::filesystem::path& file, Job base = {});

}  // namespace arcmend
