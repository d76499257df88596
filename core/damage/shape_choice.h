#pragma once

#include "damage/model/survey_input.h"

namespace arcmend {

/// Surveys a scan against the shape that the settings ask for, or else the simplest that its normals allow
/// and that explains it. Nothing if no shape fits.
std::optional<Survey> survey_fitted(const SurveyInput& scan);

}  // namespace arcmend
