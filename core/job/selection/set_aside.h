#pragma once

#include "job/scan_loader.h"

namespace arcmend {

/// What a job's selection has taken out of its scan.
struct SetAside {
  Mesh other_bodies;
  Mesh cropped_off;
  double kept_share = 1;       ///< Of the scan's area.
  double part_volume_mm3 = 0;  ///< Of the part before it was cropped; zero if it was open.
  std::vector<Problem> problems;
};

/// Reduces a scan to the selected part, and returns the rest. A part that was closed stays outward when a
/// crop opens it. Throws InputError if a body is not found, or nothing is left.
SetAside set_aside(Surface& scan, const Selection& selection);

/// Adds what was set aside to the part's survey: as obstacles, as area that was not examined, and as a
/// failure for each damage that a crop cuts through.
void account_for(const SetAside& aside, const Mesh& part, Survey& survey);

}  // namespace arcmend
