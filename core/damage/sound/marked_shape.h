#pragma once

#include "damage/model/survey_input.h"

namespace arcmend {

/// Surveys a scan against a shape that goes through the metal which is marked as sound. That is `chosen`, the
/// survey of the shape that fits best, if it does. Otherwise a plate, a turned or a free-form shape is grown
/// from the marked metal. Throws InputError if none goes through it, and Cancelled if a stop is requested.
Survey survey_through_marks(std::optional<Survey> chosen, const SurveyInput& scan);

/// Whether a survey's reference surface misses some of the marked metal.
bool misses_marks(const Survey& survey, const SurveyInput& scan);

}  // namespace arcmend
