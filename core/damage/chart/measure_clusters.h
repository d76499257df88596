#pragma once

#include "damage/model/survey_input.h"

namespace arcmend {

/// Finds where a scan lies below its reference surface, and measures each cluster of damage on its own chart.
/// Throws InputError if the damages are too many, and Cancelled if a stop is requested.
/// \pre Both meshes have some area.
Survey measure_clusters(const SurveyInput& scan, const ReferenceShape& shape);

}  // namespace arcmend
