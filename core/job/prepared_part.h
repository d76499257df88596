#pragma once

#include "job/part.h"

namespace arcmend {

/// The part after the job's preparation: as designed, or as the scan after the cut shows it. It is unchanged
/// if nothing is cut. Throws InputError for settings or a scan that cannot be used, and Cancelled if asked to
/// stop.
ScannedPart prepared_part(ScannedPart part, const Job& job, const Progress& progress);

/// Whether `prepared_part` does the same for both jobs.
bool same_cut(const Job& a, const Job& b);

/// Whether the problem is that the torch or the wire meets the walls of a damage, or cannot get into it.
bool cut_may_mend(const Problem& problem);

/// The job with the next, larger cut that may mend the failures among these problems. Nothing if no cut
/// would.
/// \pre The problems are those of the job's plan on this part.
std::optional<Job> with_more_cut(Job job, const ScannedPart& part, const std::vector<Problem>& problems);

}  // namespace arcmend
