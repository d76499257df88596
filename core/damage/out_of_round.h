#pragma once

#include "damage/model/survey_input.h"

namespace arcmend {

/// A failure if a length of a turned part is out of round, and no damage of the survey accounts for it. That
/// is so when the whole of a journal or a bore is worn, which leaves nothing to show its size.
std::optional<Problem> out_of_round_in(const Survey& survey, const SurveyInput& scan);

/// Whether the first survey's reference surface passes over clearly more of a turned part's uneven wear. Such
/// wear can fit a cylinder of its own, off the axis, and so look like design.
bool restores_more_roundness(const Survey& first, const Survey& second, const SurveyInput& scan);

}  // namespace arcmend
