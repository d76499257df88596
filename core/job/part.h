#pragma once

#include "job/scan_loader.h"

namespace arcmend {

/// A scan and the damage that was found on it.
struct ScannedPart {
  Mesh mesh;  ///< In millimetres.
  Survey survey;
  std::string fingerprint;                   ///< The fingerprint of the scan file.
  std::shared_ptr<const ScannedPart> first;  ///< The first scan, if this is a later scan for a top-up.

  const ScannedPart& as_first_scanned() const { return first ? *first : *this; }
};

/// Reads the job's scan, and its nominal shape if it has one, and finds the damage. With a cache, files that
/// have not changed are not read again. Throws InputError, and Cancelled when asked to stop.
ScannedPart open_part(Job job, const Progress& progress = {}, ScanCache* cache = nullptr);

/// Whether `open_part` gives the same result for both jobs.
bool same_part(const Job& a, const Job& b);

}  // namespace arcmend
