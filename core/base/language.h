#pragma once

#include <string>
#include <vector>

#include "base/names.h"

namespace arcmend {

enum class Language { English, Spanish, Portuguese };
Names names(Language /*tag*/);

/// From the catalogues in translations/. English that is not there stays as it is.
std::string translated(std::string_view english, Language language);
bool has_translation(std::string_view english, Language language);

/// With each {0}, {1}... replaced by that word.
std::string filled(std::string_view form, const std::vector<std::string>& words);

}  // namespace arcmend
