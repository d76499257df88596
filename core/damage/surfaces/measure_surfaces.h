#pragma once

#include "damage/surfaces/layout.h"
#include "damage/surfaces/relief.h"

namespace arcmend {

/// All that the machined surfaces of a scan show.
struct ScanSurfaces {
  Segmentation segments;
  Layout layout;
  Relief relief;
};

/// Throws Cancelled if a stop is requested.
ScanSurfaces surfaces_of(const SurveyInput& scan);

/// Closes the hollows, and surveys the scan against the result. What that leaves unexplained fails the
/// survey. Throws InputError if the damages are too many, and Cancelled if a stop is requested.
Survey measure_surfaces(const ScanSurfaces& surfaces, const SurveyInput& scan);

/// Whether a point is in a hollow that was rejected, or in metal that the engineer has erased or called
/// sound.
bool is_accounted_for(Vec3 point, const Survey& survey, const SurveySettings& settings);

}  // namespace arcmend
