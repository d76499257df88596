#pragma once

#include "damage/model/survey_input.h"

namespace arcmend {

/// Finds where a scan lies below its sound shape, and measures each such place on a chart of its own.
Survey measure_clusters(const SurveyInput& scan, const ReferenceShape& shape);

}  // namespace arcmend
