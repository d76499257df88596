#pragma once

#include "job/settings/job.h"
#include "report/repair.h"

namespace arcmend {

/// Whether the extension is .csr, in any case.
bool is_program_file(const std::filesystem::path& file);

/// Reads a CSR program from any source, and those that it calls, and follows it with the job's robot. If
/// `survey` is not null, it also simulates the program's metal on the part. Throws InputError if a program
/// cannot be read, or the job's settings cannot be used.
Repair check_program(const std::filesystem::path& file, const Job& job, const Survey* survey,
                     const Progress& progress = {});

}  // namespace arcmend
