#pragma once

#include "base/language.h"

namespace arcmend {

/// The language of `tr` and of problems. Widgets that exist keep their words.
Language ui_language();
void set_ui_language(Language language);

}  // namespace arcmend
