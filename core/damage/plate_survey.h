#pragma once

#include "damage/model/survey_input.h"

namespace arcmend {

/// Finds the damaged faces of a plate, fits each with its bow, and measures each damage. Returns nothing if
/// the scan is not of a plate.
/// Throws InputError if the damages are too many, and Cancelled if a stop is requested.
std::optional<Survey> survey_plate(const SurveyInput& scan);

}  // namespace arcmend
