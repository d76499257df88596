#pragma once

#include "damage/model/survey_input.h"

namespace arcmend {

/// Puts each damage in doubt that lies in a screw thread. A fitted profile passes over the thread's crests,
/// and so takes its groove for wear.
void doubt_threads(Survey& survey, const SurveyInput& scan);

}  // namespace arcmend
