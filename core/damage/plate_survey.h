#pragma once

#include "damage/model/survey_input.h"

namespace arcmend {

/// Finds the damaged faces of a plate, fits each with its bow, and measures each damage. Nothing if the scan
/// is not a plate's.
std::optional<Survey> survey_plate(const SurveyInput& scan);

}  // namespace arcmend
