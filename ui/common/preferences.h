#pragma once

#include <QStringList>

#include "base/language.h"
#include "ui/common/theme.h"

// What the window remembers from one run to the next, apart from jobs.
namespace arcmend {

/// The desktop's language, until the user chooses one.
Language preferred_language();
Theme preferred_theme();
UnitSystem preferred_units();
void prefer(Language language);
void prefer(Theme theme);
void prefer(UnitSystem units);

/// The recent job files that still exist, the latest first.
QStringList recent_jobs();
void add_recent_job(const QString& file);

}  // namespace arcmend
