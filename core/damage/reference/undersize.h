#pragma once

#include "damage/model/survey_input.h"

namespace arcmend {

/// Finds where a turned part was made smaller than its nominal model, and is not worn. Such undersize is even
/// all around. It either covers more than a quarter of the scan, as after turning down, or is a sliver, as
/// with a smaller fillet. If there is any, sets `nominal.as_turned` and adds a warning. Throws Cancelled if a
/// stop is requested.
/// \pre `nominal` is in the scan's frame.
void allow_for_undersize(ReferenceShape& nominal, const SurveyInput& scan);

}  // namespace arcmend
