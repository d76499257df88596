#pragma once

#include "base/language.h"

namespace arcmend {

/// The language of `tr` and of problem messages.
Language ui_language();

/// Changes the language. Existing widgets keep their texts.
void set_ui_language(Language language);

}  // namespace arcmend
