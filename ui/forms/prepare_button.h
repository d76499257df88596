#pragma once

#include <QPushButton>

#include "ui/model/steps.h"

namespace arcmend {

/// Shown while a step has a failure that a cut may mend. One click cuts what is needed.
QPushButton* make_prepare_button(Session& session, Step step);

}  // namespace arcmend
