#pragma once

#include "job/scan_loader.h"

namespace arcmend {

/// A scan and the damage that was found on it.
struct ScannedPart {
  Mesh mesh;  ///< In millimetres. It is only what the job selects.
  Survey survey;

  std::shared_ptr<const ScannedPart> first;  ///< The first scan, if this is a later scan for a top-up.

  Mesh set_aside;           ///< Other bodies, and what is cropped off. They are only obstacles.
  bool is_surveyed = true;  ///< If not, the survey is empty but for the problem that says why.
  std::shared_ptr<const ScannedPart> uncut;  ///< The part as it was found, if this is the part after a cut.

  const ScannedPart& as_found() const { return uncut ? *uncut : *this; }
  const ScannedPart& as_first_scanned() const { return first ? *first : *this; }
  /// The part with what is set aside.
  Mesh whole_scan() const;
};

/// Reads the job's scan, and its nominal shape if it has one, finds the damage, and cuts it if the job says
/// so. With a cache, files that have not changed are not read again. Throws InputError, and Cancelled when
/// asked to stop.
ScannedPart open_part(Job job, const Progress& progress = {}, ScanCache* cache = nullptr);

/// Whether `open_part` may no longer meet this problem once the part is picked out of the scan.
bool selection_may_mend(const Problem& problem);

/// As `open_part`, but after such a problem it returns the scan with no survey, so that it can be shown and
/// cropped. It must not be planned.
ScannedPart open_scan(const Job& job, const Progress& progress, ScanCache& cache);

/// Whether `open_part` gives the same result for both jobs.
bool same_part(const Job& a, const Job& b);

}  // namespace arcmend
