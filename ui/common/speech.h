#pragma once

#include "base/language.h"

namespace arcmend {

/// The language of `tr` and of problems. Widgets that exist keep their words.
Language spoken_language();
void speak(Language language);

}  // namespace arcmend
