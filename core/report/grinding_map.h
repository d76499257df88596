#pragma once

#include <string>

#include "damage/model/survey.h"

namespace arcmend {

/// The text of prepare.html: for each cavity, a map of its depths and templates of its sections, to print at
/// true size. `scan` is the file's name.
/// \pre The survey has a preparation.
std::string write_grinding_map(const Survey& survey, const std::string& scan, Language language);

}  // namespace arcmend
