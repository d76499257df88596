#pragma once

#include "base/language.h"

namespace arcmend {

/// The language of `tr` and of problem messages.
Language ui_language();

/// Changes the language. Existing widgets keep their texts.
void set_ui_language(Language language);

/// The units in which the window shows figures. Existing widgets keep their texts when they are changed.
UnitSystem ui_units();
void set_ui_units(UnitSystem units);

inline Wording ui_wording() { return {ui_language(), ui_units()}; }

}  // namespace arcmend
