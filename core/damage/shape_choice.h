#pragma once

#include "damage/model/survey_input.h"

namespace arcmend {

/// Surveys a scan against the shape that the settings ask for, or else against the simplest shape that agrees
/// with its normals and fits it. Returns nothing if no shape fits.
/// Throws InputError if the damages are too many, and Cancelled if a stop is requested.
std::optional<Survey> survey_fitted(const SurveyInput& scan);

}  // namespace arcmend
