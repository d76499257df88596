#pragma once

#include "damage/model/survey_input.h"

namespace arcmend {

/// Puts each damage in doubt that lies in a screw thread, a spline or a knurl. A fitted profile passes over
/// their crests, and so takes their grooves for wear.
void doubt_corrugations(Survey& survey, const SurveyInput& scan);

}  // namespace arcmend
