#pragma once

#include <QString>
#include <filesystem>

#include "base/problem.h"
#include "job/settings/setting.h"

// The engine's text, paths, figures and problems as the window shows them.
namespace arcmend {

QString qt_text(std::string_view text);
QString qt_text_of(const std::filesystem::path& path);
std::filesystem::path path_of(const QString& text);

/// The problem's message, without the flags that only the command line has.
QString message_for(const Problem& problem);

QString figure(double value, int decimals);
QString place_text(Vec3 place, int decimals);
/// One of the engine's words, in the window's language.
QString word_for(std::string_view english);

/// Of a rich-text table.
QString figure_row(const QString& name, const QString& value);
/// With its unit.
QString label_for(const Setting::Text& text);

}  // namespace arcmend
