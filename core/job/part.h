#pragma once

#include "job/job.h"

namespace arcmend {

struct ScannedPart {
  Mesh mesh;  ///< In millimetres.
  Survey survey;
  std::string fingerprint;  ///< Of the scan's bytes.
};

/// Reads the job's scan, and its nominal shape if it has one, and finds the damage.
ScannedPart open_part(Job job, const Progress& progress = {});

/// Whether `open_part` gives the same for both jobs.
bool same_part(const Job& a, const Job& b);

}  // namespace arcmend
