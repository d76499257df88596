#pragma once

#include "damage/model/survey_input.h"

namespace arcmend {

/// Finds where a turned part was made under its drawing, and not worn: evenly all round, and either over a
/// quarter of it, as after turning down, or in a sliver, as with a smaller fillet. Sets the shape's
/// `as_turned`.
void allow_for_undersize(ReferenceShape& nominal, const SurveyInput& scan);

}  // namespace arcmend
