#pragma once

#include "job/settings/job.h"
#include "report/repair.h"

namespace arcmend {

bool is_program_file(const std::filesystem::path& file);

/// Reads anybody's CSR program and those that it calls, and follows it with the job's robot. With a survey,
/// which may be null, it also lays the program's metal on the part. Throws InputError.
Repair check_program(const std::filesystem::path& file, const Job& job, const Survey* survey,
                     const Progress& progress = {});

}  // namespace arcmend
