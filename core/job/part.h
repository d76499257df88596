#pragma once

#include "job/settings/job.h"

namespace arcmend {

struct ScannedPart {
  Mesh mesh;  ///< In millimetres.
  Survey survey;
  std::string fingerprint;                   ///< Of the scan's bytes.
  std::shared_ptr<const ScannedPart> first;  ///< Set if this is a later scan, to top up on.

  const ScannedPart& as_first_scanned() const { return first ? *first : *this; }
};

/// Reads the job's scan, and its nominal shape if it has one, and finds the damage.
ScannedPart open_part(Job job, const Progress& progress = {});

/// In millimetres, and in its own frame.
Mesh read_later_scan(const Job& job, const std::filesystem::path& file, const Progress& progress);

/// Whether `open_part` gives the same for both jobs.
bool same_part(const Job& a, const Job& b);

}  // namespace arcmend
