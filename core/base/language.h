#pragma once

#include <string>
#include <vector>

#include "base/names.h"

namespace arcmend {

enum class Language { English, Spanish, Portuguese };
Names names(Language /*tag*/);

/// The units in which figures are shown. Files and flags are always metric.
enum class UnitSystem { Metric, Us };
Names names(UnitSystem /*tag*/);

/// How text is put to a reader.
struct Wording {
  // NOLINTNEXTLINE(google-explicit-constructor): a language alone means metric units.
  Wording(Language in = Language::English, UnitSystem system = UnitSystem::Metric)
      : language(in), units(system) {}

  Language language;
  UnitSystem units;
};

/// Looks the text up in the catalogues in translations/. Text that is not there is returned unchanged.
std::string translated(std::string_view english, Language language);

/// Whether the catalogue of that language has the text. Always false for English.
bool has_translation(std::string_view english, Language language);

/// Replaces each of {0} to {9} by the word with that index. A placeholder with no word is left as it is.
std::string filled(std::string_view form, const std::vector<std::string>& words);

}  // namespace arcmend
