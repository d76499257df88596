#pragma once

#include <QString>
#include <filesystem>

#include "base/problem.h"
#include "job/settings/setting.h"

// Converts the engine's text, paths, numbers and problems for display.
namespace arcmend {

QString qt_text(std::string_view text);
QString qt_text_of(const std::filesystem::path& path);
std::filesystem::path path_of(const QString& text);

/// The problem's message, without the flags that only the command line has.
QString message_for(const Problem& problem);

QString figure(double value, int decimals);
QString place_text(Vec3 place, int decimals);

/// Translates one of the engine's terms into the window's language.
QString word_for(std::string_view english);

/// One row of a rich-text table. The texts are not escaped.
QString figure_row(const QString& name, const QString& value);

/// A setting's translated label, with its unit.
QString label_for(const Setting::Text& text);

}  // namespace arcmend
